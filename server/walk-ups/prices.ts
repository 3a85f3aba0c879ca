import type { PriceList } from '../../shared/walk-ups/walk-ups.ts'
import type { Core } from '../door/core.ts'
import { Records } from '../store/records.ts'

const NO_PRICES: PriceList = { currency: 'EUR', doorMaySell: false, prices: [] }

type Parts = Pick<Core, 'store' | 'journal' | 'clock' | 'events' | 'eventCopying' | 'eventDeleting'>

/** Each event's prices, under the event's id. A list is saved whole, since its amounts go with its currency. */
export class Prices {
  readonly #events: Parts['events']
  readonly #records: Records<PriceList & { id: string }>

  constructor(parts: Parts) {
    const records = new Records<PriceList & { id: string }>(parts, 'price-list')
    this.#events = parts.events
    this.#records = records
    parts.eventCopying.listen(({ tenant, from, to }) => {
      const list = records.find(tenant, from.id)
      if (list) records.save(tenant, { ...list, id: to.id })
    })
    parts.eventDeleting.listen(({ tenant, event }) => {
      if (records.find(tenant, event.id)) records.remove(tenant, event.id)
    })
  }

  of(tenant: string, eventId: string): PriceList {
    const { id } = this.#events.getShared(tenant, eventId)
    const { currency, doorMaySell, prices } = this.#records.find(tenant, id) ?? NO_PRICES
    return { currency, doorMaySell, prices }
  }

  set(tenant: string, eventId: string, list: PriceList): PriceList {
    this.#records.save(tenant, { ...list, id: this.#events.getShared(tenant, eventId).id })
    return list
  }
}
