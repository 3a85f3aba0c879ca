import BadgeCheck from '@lucide/svelte/icons/badge-check'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'presentations',
  order: 61,
  label: m.presentations_title,
  icon: BadgeCheck,
  role: 'presentation:manage',
  load: () => import('./PresentationsSection.svelte'),
}
