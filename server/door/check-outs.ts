import type { Principal } from '../../shared/access/access.ts'
import { toIso } from '../../shared/base/clock.ts'
import type { Audit } from '../access/audit.ts'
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
 * Checking everyone out is one journal entry, which counts as an exit for whoever was inside at that place in the
 * journal. So it also ends earlier entries that this computer has not heard of yet, and no later ones.
 */
export class CheckOuts {
  /** Emits inside the transaction that writes a check-out, whichever computer made it. */
  readonly writing = new Signal<{ eventId: string; stamp: string }>()
  readonly #parts: Parts
  readonly #record: Recorder<{ eventId: string; at: number }>

  constructor(parts: Parts) {
    this.#parts = parts
    const { store, journal, verdictLog } = parts
    this.#record = journal.define('event.checked-out', ({ body: { eventId } }, stamp) => {
      store.run('INSERT INTO check_outs VALUES (?, ?)', eventId, stamp)
      verdictLog.visits.checkEveryoneOut(eventId, stamp)
      this.writing.emit({ eventId, stamp })
    })
  }

  checkEveryoneOut(principal: Principal, eventId: string): { at: string } {
    const { store, clock, events, audit } = this.#parts
    events.get(principal.tenant, eventId)
    const at = clock()
    store.transaction(() => {
      this.#record(principal.tenant, { eventId, at })
      audit.record(principal, { action: 'event.checked_out', subject: eventId })
    })
    return { at: toIso(at) }
  }

  /** Oldest first. */
  stampsOf(eventId: string): string[] {
    const sql = 'SELECT stamp FROM check_outs WHERE event_id = ? ORDER BY stamp'
    return this.#parts.store.all<{ stamp: string }>(sql, eventId).map(({ stamp }) => stamp)
  }
}
