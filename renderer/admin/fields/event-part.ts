import type { EventPart } from '../section.ts'

export const fields: EventPart = {
  tab: 'guests',
  order: 40,
  role: 'events:manage',
  load: () => import('./FieldsCard.svelte'),
}
