import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'credentials',
  group: 'developers',
  order: 60,
  label: m.configurations_title,
  manual: 'issuing#configurations',
  role: 'issuance:manage',
  load: () => import('./CredentialsSection.svelte'),
}
