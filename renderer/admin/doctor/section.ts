import Stethoscope from '@lucide/svelte/icons/stethoscope'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'doctor',
  order: 82,
  label: m.doctor_section,
  icon: Stethoscope,
  role: 'venue:manage',
  machineWide: true,
  load: () => import('./DoctorSection.svelte'),
}
