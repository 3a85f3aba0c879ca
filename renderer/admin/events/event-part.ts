import type { EventPart } from '../section.ts'

export const details: EventPart = {
  tab: 'overview',
  order: 0,
  role: 'events:manage',
  load: () => import('./EventDetails.svelte'),
}

export const doors: EventPart = {
  tab: 'doors',
  order: 0,
  role: 'events:manage',
  load: () => import('./EventDoors.svelte'),
}
