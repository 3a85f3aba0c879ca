import type { EventPart } from '../section.ts'

export const table: EventPart = {
  tab: 'guests',
  order: 10,
  role: 'passes:manage',
  load: () => import('./Guests.svelte'),
}
