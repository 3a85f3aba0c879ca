import { m } from '../../ui/paraglide/messages.js'
import type { EventPart } from '../section.ts'

export const prices: EventPart = {
  tab: 'doors',
  order: 20,
  shortcut: m.walkups_prices,
  role: 'events:manage',
  load: () => import('./PricesCard.svelte'),
}

export const cashUp: EventPart = {
  tab: 'reports',
  order: 25,
  shortcut: m.walkups_cash_up,
  role: 'guests:manage',
  load: () => import('./CashUpCard.svelte'),
}
