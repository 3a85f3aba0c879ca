import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'staff',
  group: 'settings',
  order: 41,
  label: m.staff_section,
  manual: 'doors-and-rules#staff',
  role: 'staff:manage',
  load: () => import('./StaffSection.svelte'),
}
