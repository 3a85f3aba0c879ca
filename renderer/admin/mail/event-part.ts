import type { EventPart } from '../section.ts'

export const sending: EventPart = {
  tab: 'tickets',
  order: 0,
  role: 'passes:manage',
  load: () => import('./EventMail.svelte'),
}
