import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'keys',
  group: 'developers',
  order: 64,
  label: m.keys_section,
  manual: 'issuing#signing-keys',
  role: 'issuance:manage',
  load: () => import('./KeysSection.svelte'),
}
