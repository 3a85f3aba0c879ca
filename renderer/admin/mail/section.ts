import Mail from '@lucide/svelte/icons/mail'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'mail',
  order: 54,
  label: m.mail_section,
  icon: Mail,
  role: 'venue:manage',
  load: () => import('./MailSection.svelte'),
}
