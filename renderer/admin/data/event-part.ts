import type { EventPart } from '../section.ts'

export const downloads: EventPart = {
  tab: 'reports',
  order: 30,
  role: 'guests:manage',
  load: () => import('./ExportCard.svelte'),
}

export const erasure: EventPart = {
  tab: 'reports',
  order: 40,
  role: 'guests:manage',
  load: () => import('./ErasureCards.svelte'),
}
