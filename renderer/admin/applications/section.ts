import Inbox from '@lucide/svelte/icons/inbox'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'applications',
  order: 22,
  label: m.applications_title,
  icon: Inbox,
  role: 'events:manage',
  load: () => import('./ApplicationsSection.svelte'),
}
