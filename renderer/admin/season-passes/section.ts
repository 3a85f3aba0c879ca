import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'season-passes',
  group: 'members',
  order: 20,
  label: m.admin_seasons,
  manual: 'events-and-seasons#season-passes',
  role: 'events:manage',
  load: () => import('./SeasonPassesSection.svelte'),
}
