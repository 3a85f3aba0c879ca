import IdCard from '@lucide/svelte/icons/id-card'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'locks',
  order: 33,
  label: m.doors_title,
  icon: IdCard,
  role: 'events:manage',
  load: () => import('./CredentialDoorsSection.svelte'),
}
