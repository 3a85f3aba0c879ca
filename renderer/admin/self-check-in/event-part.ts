import type { EventPart } from '../section.ts'

export const selfCheckIn: EventPart = {
  tab: 'doors',
  order: 30,
  role: 'events:manage',
  load: () => import('./SelfCheckInCard.svelte'),
}
