import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'sessions',
  group: 'developers',
  order: 62,
  label: m.sessions_section,
  manual: 'issuing#sessions-and-revoking',
  role: 'issuance:manage',
  load: () => import('./SessionsSection.svelte'),
}
