import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'devices',
  group: 'devices',
  order: 30,
  label: m.admin_devices,
  manual: 'doors-and-rules#pair-a-phone-or-tablet',
  role: 'staff:manage',
  load: () => import('./DevicesSection.svelte'),
}
