import type { Component } from 'svelte'
import type { Role } from '../../shared/access/access.ts'
import type { VenueEvent } from '../../shared/events/events.ts'

export const GROUPS = ['tonight', 'events', 'members', 'devices', 'settings', 'developers'] as const
export type Group = (typeof GROUPS)[number]

/** A file of docs/ without its extension, and one of its headings. */
export type ManualPlace = `${string}#${string}`

export interface Section {
  /** The section has `/admin/SLUG` and every path under it. */
  slug: string
  /** Its entry in the navigation. */
  group: Group
  /** Its place among all sections. `/admin` opens the first. */
  order: number
  label: () => string
  manual: ManualPlace
  role: Role
  /** It concerns the machine, so only the default tenant sees it. */
  machineWide?: boolean
  /** It shows its own heading on the paths under its address. */
  headsSubpages?: boolean
  load: () => Promise<{ default: Component }>
}

export const EVENT_TABS = ['overview', 'guests', 'doors', 'tickets', 'reports'] as const
export type EventTab = (typeof EVENT_TABS)[number]

export interface EventPartProps {
  event: VenueEvent
  /** Reads the event anew. Parts stay mounted and get a new `event`, so an effect that reads it runs again. */
  onchanged: () => Promise<void>
}

/** A piece of one event's page. */
export interface EventPart {
  tab: EventTab
  /** Its place on that tab. */
  order: number
  /** Gives it a link under the tabs, for a part that lies far down the page. */
  shortcut?: () => string
  role: Role
  load: () => Promise<{ default: Component<EventPartProps> }>
}
