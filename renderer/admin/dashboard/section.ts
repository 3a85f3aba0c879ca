import ChartColumn from '@lucide/svelte/icons/chart-column'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'dashboard',
  order: 1,
  label: m.reports_dashboard,
  icon: ChartColumn,
  role: 'guests:read',
  load: () => import('./DashboardSection.svelte'),
}
