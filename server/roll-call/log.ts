import { type Act, type Merged, mergeRollCalls } from '../../shared/roll-call/merging.ts'
import type { Tick } from '../../shared/roll-call/roll-call.ts'
import { Signal } from '../base/signal.ts'
import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'

interface Deed {
  eventId: string
  at: number
  by: string
  /** What a phone did alone is sorted by this stamp, of the moment when it was done. */
  place?: string
}

/** A pass, and the stamp of its last entry. */
export type Missing = [passId: string, entered: string]

/** What the journal keeps of roll calls. It names passes and not guests, so it holds no personal data. */
export class RollCallLog {
  readonly act: Recorder<Deed & Pick<Act, 'act' | 'unnamed'> & { ids: string[] }>
  readonly tick: Recorder<Deed & Tick & { rollCallId: string }>
  readonly noteMissing: Recorder<{ eventId: string; rollCallId: string; missing: Missing[] }>
  /** Emits inside the transaction that writes any computer's news of a pass. */
  readonly marking = new Signal<string>()
  readonly #store: Store

  constructor({ store, journal }: Storage) {
    this.#store = store
    this.act = journal.define(
      'roll-call.acted',
      ({ body: { eventId, ids, act, at, by, unnamed, place } }, stamp) => {
        const sql = 'INSERT OR IGNORE INTO roll_call_acts VALUES (?, ?, ?, ?, ?, ?, ?)'
        for (const id of ids) store.run(sql, eventId, id, place ?? stamp, act, at, by, unnamed)
      },
    )
    this.tick = journal.define('roll-call.ticked', ({ body }, stamp) => {
      const { eventId, passId, rollCallId, id, safe, at, by, place } = body
      const sql = 'INSERT OR IGNORE INTO roll_call_ticks VALUES (?, ?, ?, ?, ?, ?, ?, ?)'
      store.run(sql, eventId, passId, place ?? stamp, rollCallId, id, Number(safe), at, by)
      this.marking.emit(passId)
    })
    this.noteMissing = journal.define('roll-call.missed', ({ body: { eventId, rollCallId, missing } }) => {
      for (const [passId, entered] of missing) {
        store.run(
          `INSERT INTO roll_call_missing VALUES (?, ?, ?, ?)
           ON CONFLICT DO UPDATE SET entered = max(entered, excluded.entered)`,
          ...[eventId, passId, rollCallId, entered],
        )
        this.marking.emit(passId)
      }
    })
  }

  /** Oldest first. */
  ofEvent(eventId: string): Merged[] {
    const sql =
      'SELECT id, act, stamp, at, by, unnamed FROM roll_call_acts WHERE event_id = ? ORDER BY stamp, id'
    return mergeRollCalls(this.#store.all<Act>(sql, eventId))
  }

  hasTick(eventId: string, { passId, id }: Tick): boolean {
    const sql = 'SELECT 1 FROM roll_call_ticks WHERE event_id = ? AND pass_id = ? AND id = ?'
    return !!this.#store.get(sql, eventId, passId, id)
  }
}
