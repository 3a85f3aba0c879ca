import type { EventPart } from '../section.ts'

export const lists: EventPart = {
  tab: 'guests',
  order: 30,
  role: 'guests:manage',
  load: () => import('./ListsCard.svelte'),
}
