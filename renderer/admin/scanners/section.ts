import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'scanners',
  group: 'devices',
  order: 31,
  label: m.devices_section,
  manual: 'scanners-and-printers#usb-and-serial-scanners',
  role: 'events:manage',
  machineWide: true,
  load: () => import('./ScannersSection.svelte'),
}
