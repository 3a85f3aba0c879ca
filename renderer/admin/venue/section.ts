import Building from '@lucide/svelte/icons/building'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'venue',
  order: 74,
  label: m.admin_venue,
  icon: Building,
  role: 'venue:manage',
  load: () => import('./VenueSection.svelte'),
}
