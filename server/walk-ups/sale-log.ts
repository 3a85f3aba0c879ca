import { toIso } from '../../shared/base/clock.ts'
import type { Sale } from '../../shared/walk-ups/walk-ups.ts'
import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'

export interface LoggedSale extends Omit<Sale, 'at' | 'takenBack'> {
  eventId: string
  verdictId: string
  at: number
}

export interface StoredSale extends LoggedSale {
  backAt: number | null
  backBy: string
}

const SELECT = `SELECT id, event_id AS eventId, lock_id AS lockId, verdict_id AS verdictId, name, amount, currency,
  method, sales.at, sales.by, back.at AS backAt, back.by AS backBy FROM sales LEFT JOIN sales_taken_back AS back USING (id)`
const SALES_AT_ONCE = 500

export function describeSale({ eventId, verdictId, at, backAt, backBy, ...sale }: StoredSale): Sale {
  return {
    ...sale,
    at: toIso(at),
    takenBack: backAt === null ? undefined : { at: toIso(backAt), by: backBy },
  }
}

/** If one sale reaches two computers that are apart, the earlier copy counts. */
export class SaleLog {
  readonly record: Recorder<LoggedSale>
  readonly takeBack: Recorder<{ id: string; at: number; by: string }>
  readonly #store: Store

  constructor({ store, journal }: Storage) {
    this.#store = store
    this.record = journal.define('sale.made', ({ body }, stamp) => {
      store.run('DELETE FROM sales WHERE id = ? AND stamp > ?', body.id, stamp)
      store.run(
        `INSERT OR IGNORE INTO sales
         VALUES (@id, @eventId, @lockId, @verdictId, @name, @amount, @currency, @method, @at, @by, @stamp)`,
        { ...body, stamp },
      )
    })
    this.takeBack = journal.define('sale.taken-back', ({ body }, stamp) => {
      store.run(
        `INSERT INTO sales_taken_back VALUES (@id, @at, @by, @stamp)
         ON CONFLICT DO UPDATE SET at = @at, by = @by, stamp = @stamp WHERE @stamp < stamp`,
        { ...body, stamp },
      )
    })
  }

  find(id: string): StoredSale | undefined {
    return this.#store.get(`${SELECT} WHERE id = ?`, id)
  }

  /** Oldest first, a slice at a time, so that doors can be answered in between. */
  *slicesOf(eventId: string): Generator<StoredSale[]> {
    const sql = `${SELECT} WHERE event_id = ? AND (sales.at, id) > (?, ?) ORDER BY sales.at, id LIMIT ${SALES_AT_ONCE}`
    for (let after: Pick<StoredSale, 'at' | 'id'> | undefined = { at: -1, id: '' }; after;) {
      const slice: StoredSale[] = this.#store.all(sql, eventId, after.at, after.id)
      after = slice.at(-1)
      yield slice
    }
  }
}
