import DoorOpen from '@lucide/svelte/icons/door-open'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'events',
  order: 10,
  label: m.admin_events,
  icon: DoorOpen,
  role: 'events:manage',
  load: () => import('./EventsSection.svelte'),
}
