import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'events',
  group: 'events',
  order: 10,
  label: m.admin_events,
  manual: 'events-and-seasons#dates',
  role: 'events:manage',
  headsSubpages: true,
  load: () => import('./EventsSection.svelte'),
}
