import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'members',
  group: 'members',
  order: 19,
  label: m.members_title,
  manual: 'members-and-cards#members',
  role: 'issuance:manage',
  load: () => import('./MembersSection.svelte'),
}
