import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'issuers',
  group: 'members',
  order: 22,
  label: m.issuers_title,
  manual: 'members-and-cards#issuers-and-trusted-lists',
  role: 'trust:manage',
  load: () => import('./IssuersSection.svelte'),
}
