import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'doctor',
  group: 'settings',
  order: 47,
  label: m.doctor_section,
  manual: 'backups-and-emergencies#before-doors-open',
  role: 'venue:manage',
  machineWide: true,
  load: () => import('./DoctorSection.svelte'),
}
