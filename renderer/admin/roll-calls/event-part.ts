import { m } from '../../ui/paraglide/messages.js'
import type { EventPart } from '../section.ts'

export const rollCalls: EventPart = {
  tab: 'reports',
  order: 27,
  shortcut: m.roll_records,
  role: 'guests:read',
  load: () => import('./RollCallsCard.svelte'),
}
