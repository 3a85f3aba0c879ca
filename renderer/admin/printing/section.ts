import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'printing',
  group: 'devices',
  order: 32,
  label: m.print_section,
  manual: 'scanners-and-printers#printing',
  role: 'venue:manage',
  load: () => import('./PrintingSection.svelte'),
}
