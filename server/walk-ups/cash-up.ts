import { setImmediate as letTheDoorRun } from 'node:timers/promises'
import { eventDay } from '../../shared/events/wall-clock.ts'
import { ZonedTime } from '../../shared/events/zoned-time.ts'
import { decimalsOf, majorUnits } from '../../shared/walk-ups/money.ts'
import { type CashUp, RECENT_SALES, type Takings } from '../../shared/walk-ups/walk-ups.ts'
import type { Core } from '../door/core.ts'
import type { Table } from '../reports/table.ts'
import type { Prices } from './prices.ts'
import { describeSale, type SaleLog, type StoredSale } from './sale-log.ts'

const PAYMENTS_AT_ONCE = 500
const NOTHING = { walkUps: 0, payments: 0, takenBack: 0, cash: 0, card: 0, unstated: 0 }

export type CashUpSources = Core & { prices: Prices; saleLog: SaleLog }

/** A sale, or the answer to a payment step. */
interface Payment extends Pick<StoredSale, 'at' | 'lockId' | 'by' | 'name' | 'amount' | 'currency'> {
  method?: StoredSale['method']
  sale?: StoredSale
}

/** The sales, oldest first, and then the steps. Doors are answered in between. */
async function* paymentsOf(sources: CashUpSources, tenant: string, eventId: string): AsyncGenerator<Payment> {
  const { currency } = sources.prices.of(tenant, eventId)
  for (const slice of sources.saleLog.slicesOf(eventId)) {
    yield* slice.map((sale) => ({ ...sale, sale }))
    await letTheDoorRun()
  }
  for (const [index, step] of sources.answerLog.payments(tenant, eventId).entries()) {
    if (index % PAYMENTS_AT_ONCE === 0) await letTheDoorRun()
    yield { ...step, name: step.text, amount: step.amount ?? 0, currency, method: step.paidBy ?? undefined }
  }
}

/** With `only`, it adds up what was taken under that name. */
export async function cashUp(
  sources: CashUpSources,
  tenant: string,
  eventId: string,
  only?: string,
): Promise<CashUp> {
  const event = sources.events.getShared(tenant, eventId)
  const rows = new Map<string, Takings>()
  const sales: StoredSale[] = []
  for await (const { at, lockId, by, amount, currency, method, sale } of paymentsOf(
    sources,
    tenant,
    eventId,
  )) {
    if (only !== undefined && by !== only) continue
    const door = sources.doors.findShared(tenant, lockId)?.name ?? ''
    const place = { day: eventDay(at, event), lockId, door, by, currency }
    const key = JSON.stringify(place)
    const row = rows.get(key) ?? { ...place, ...NOTHING }
    rows.set(key, row)
    if (sale) sales.push(sale)
    if (sale?.backAt) row.takenBack++
    else {
      row[sale ? 'walkUps' : 'payments']++
      row[method ?? 'unstated'] += amount
    }
  }
  const items = [...rows.values()].sort(
    (a, b) => b.day.localeCompare(a.day) || a.door.localeCompare(b.door) || a.by.localeCompare(b.by),
  )
  return { items, recent: sales.slice(-RECENT_SALES).reverse().map(describeSale) }
}

/** A sale that was taken back has an amount of nothing, so that the column adds up to the cash-up. */
export async function takingsTable(sources: CashUpSources, tenant: string, eventId: string): Promise<Table> {
  const event = sources.events.getShared(tenant, eventId)
  const zone = new ZonedTime(event.timeZone)
  const rows: [at: number, cells: string[]][] = []
  for await (const payment of paymentsOf(sources, tenant, eventId)) {
    const { at, lockId, by, name, amount, currency, method = '', sale } = payment
    const price = majorUnits(amount, currency).toFixed(decimalsOf(currency))
    const door = sources.doors.findShared(tenant, lockId)?.name ?? `Removed door ${lockId}`
    const back = sale?.backAt ? [zone.text(sale.backAt), sale.backBy] : ['', '']
    const what = [
      sale ? 'walk-up' : 'payment step',
      name,
      method,
      price,
      sale?.backAt ? '0' : price,
      currency,
    ]
    rows.push([at, [zone.text(at), eventDay(at, event), door, by, ...what, ...back]])
  }
  return {
    name: 'Takings',
    columns: {
      ...{ Time: 26, Day: 12, Door: 18, By: 16, Kind: 14, For: 24, 'Paid by': 10, Price: 10, Taken: 10 },
      ...{ Currency: 10, 'Taken back': 26, 'Taken back by': 16 },
    },
    rows: rows.sort(([a], [b]) => a - b).map(([, cells]) => cells),
  }
}
