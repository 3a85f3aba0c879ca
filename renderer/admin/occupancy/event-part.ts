import type { EventPart } from '../section.ts'

export const occupancy: EventPart = {
  tab: 'reports',
  order: 5,
  role: 'guests:read',
  load: () => import('./OccupancyCard.svelte'),
}
