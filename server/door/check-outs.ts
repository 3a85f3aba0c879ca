import type { Principal } from '../../shared/access.ts'
import type { CheckedOut } from '../../shared/desk.ts'
import type { Audit } from '../access/audit.ts'
import { toIso } from '../base/clock.ts'
import { newId } from '../base/random.ts'
import { Signal } from '../base/signal.ts'
import type { Events } from '../events/events.ts'
import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { VerdictLog } from './verdict-log.ts'

interface Parts extends Storage {
  audit: Audit
  events: Events
  verdictLog: VerdictLog
}

/**
 * Checking everyone out is one journal entry: an exit, at its place in the journal, for whoever was inside then. So it
 * also covers entries that this kiosk has not heard of yet, and none that come after it.
 */
export class CheckOuts {
  /** Emits inside the transaction that writes any kiosk's. */
  readonly writing = new Signal<{ eventId: string; stamp: string }>()
  readonly #parts: Parts
  readonly #record: Recorder<{ id: string; eventId: string; at: number }>

  constructor(parts: Parts) {
    this.#parts = parts
    const { store, journal, verdictLog } = parts
    this.#record = journal.define('event.checked-out', ({ body: { id, eventId, at } }, stamp) => {
      store.run('INSERT INTO check_outs VALUES (?, ?, ?, ?)', eventId, stamp, id, at)
      verdictLog.visits.checkEveryoneOut(eventId, stamp)
      this.writing.emit({ eventId, stamp })
    })
  }

  /** A repeated `id` does nothing, so a second click or a retry spares those who have come in since. */
  checkEveryoneOut(principal: Principal, eventId: string, id = newId()): CheckedOut {
    const { store, clock, events, audit } = this.#parts
    events.get(principal.tenant, eventId)
    const sql = 'SELECT at FROM check_outs WHERE event_id = ? AND id = ?'
    const done = store.get<{ at: number }>(sql, eventId, id)
    if (done) return { id, at: toIso(done.at) }
    const at = clock()
    store.transaction(() => {
      this.#record(principal.tenant, { id, eventId, at })
      audit.record(principal, { action: 'event.checked_out', subject: eventId })
    })
    return { id, at: toIso(at) }
  }

  /** Oldest first. */
  stampsOf(eventId: string): string[] {
    const sql = 'SELECT stamp FROM check_outs WHERE event_id = ? ORDER BY stamp'
    return this.#parts.store.all<{ stamp: string }>(sql, eventId).map(({ stamp }) => stamp)
  }
}
