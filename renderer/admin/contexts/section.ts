import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'contexts',
  group: 'developers',
  order: 63,
  label: m.contexts_section,
  manual: 'verifying-and-login#w3c-credentials',
  role: 'trust:manage',
  load: () => import('./ContextsSection.svelte'),
}
