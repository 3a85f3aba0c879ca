import type { EventPart } from '../section.ts'

export const importCard: EventPart = {
  tab: 'guests',
  order: 20,
  role: 'guests:manage',
  load: () => import('./ImportCard.svelte'),
}
