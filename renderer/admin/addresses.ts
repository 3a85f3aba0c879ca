import type { EventTab, ManualPlace } from './section.ts'

export function eventPath(id: string, tab: EventTab = 'overview'): string {
  return `/admin/events/${encodeURIComponent(id)}/${tab}`
}

export function manualPath(place: ManualPlace): string {
  return `/manual/${place.replace('#', '.html#')}`
}

/** Addresses that stand for a tab of the event in their `?event=`, or else of tonight's. */
export const TAB_ADDRESSES: ReadonlyMap<string, EventTab> = new Map([
  ['dashboard', 'overview'],
  ['guest-lists', 'guests'],
  ['disputed-entries', 'reports'],
  ['data', 'reports'],
])

export const TAB_MANUAL: Record<EventTab, ManualPlace> = {
  overview: 'events-and-seasons#dates',
  guests: 'guests-and-tickets#the-guest-table',
  doors: 'doors-and-rules#rules',
  tickets: 'guests-and-tickets#hand-out-passes',
  reports: 'guests-and-tickets#dashboard-and-exports',
}
