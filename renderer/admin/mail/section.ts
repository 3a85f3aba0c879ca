import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'mail',
  group: 'settings',
  order: 42,
  label: m.mail_section,
  manual: 'guests-and-tickets#e-mail',
  role: 'venue:manage',
  load: () => import('./MailSection.svelte'),
}
