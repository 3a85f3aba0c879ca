import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'dashboard',
  group: 'events',
  order: 11,
  label: m.reports_dashboard,
  manual: 'guests-and-tickets#dashboard-and-exports',
  role: 'guests:read',
  load: () => import('./DashboardSection.svelte'),
}
