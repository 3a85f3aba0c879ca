import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'venue',
  group: 'settings',
  order: 40,
  label: m.admin_venue,
  manual: 'first-event#1-set-up',
  role: 'venue:manage',
  load: () => import('./VenueSection.svelte'),
}
