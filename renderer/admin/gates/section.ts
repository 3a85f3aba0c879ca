import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'gates',
  group: 'devices',
  order: 32.5,
  label: m.gates_section,
  manual: 'scanners-and-printers#turnstiles-and-gates',
  role: 'events:manage',
  machineWide: true,
  load: () => import('./GatesSection.svelte'),
}
