import type { EventPart } from '../section.ts'

export const layouts: EventPart = {
  tab: 'tickets',
  order: 10,
  role: 'events:manage',
  load: () => import('./Layouts.svelte'),
}

export const printouts: EventPart = {
  tab: 'tickets',
  order: 20,
  role: 'passes:manage',
  load: () => import('./Printouts.svelte'),
}
