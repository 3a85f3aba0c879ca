import type { LucideIcon } from '@lucide/svelte'
import Building from '@lucide/svelte/icons/building'
import DoorOpen from '@lucide/svelte/icons/door-open'
import type { Component } from 'svelte'
import type { Role } from '../../shared/access.ts'
import { m } from '../ui/paraglide/messages.js'

export interface Section {
  /** The section has `/admin/SLUG` and every path under it. */
  slug: string
  label: () => string
  icon: LucideIcon
  role: Role
  load: () => Promise<{ default: Component }>
}

/** In the order of the side navigation. `/admin` opens the first. */
export const SECTIONS: Section[] = [
  {
    slug: 'events',
    label: m.admin_events,
    icon: DoorOpen,
    role: 'events:manage',
    load: () => import('./events/EventsSection.svelte'),
  },
  {
    slug: 'venue',
    label: m.admin_venue,
    icon: Building,
    role: 'venue:manage',
    load: () => import('./venue/VenueSection.svelte'),
  },
]
