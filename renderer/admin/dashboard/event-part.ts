import type { EventPart } from '../section.ts'

export const dashboard: EventPart = {
  tab: 'overview',
  order: 10,
  role: 'guests:read',
  load: () => import('./EventDashboard.svelte'),
}

export const splits: EventPart = {
  tab: 'reports',
  order: 10,
  role: 'guests:read',
  load: () => import('./EventSplits.svelte'),
}
