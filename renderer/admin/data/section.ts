import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'data',
  group: 'events',
  order: 14,
  label: m.reports_data,
  manual: 'guests-and-tickets#erase-guests-data',
  role: 'guests:manage',
  load: () => import('./DataSection.svelte'),
}
