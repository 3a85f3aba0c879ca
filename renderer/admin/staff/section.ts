import Users from '@lucide/svelte/icons/users'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'staff',
  order: 70,
  label: m.staff_section,
  icon: Users,
  role: 'staff:manage',
  load: () => import('./StaffSection.svelte'),
}
