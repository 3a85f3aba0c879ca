import type { Principal } from '../../shared/access/access.ts'
import { toIso } from '../../shared/base/clock.ts'
import type { DeskGuest, GuestHistory } from '../../shared/door/desk.ts'
import { WHOLE_EVENT } from '../../shared/door/passages.ts'
import type { Verdict } from '../../shared/door/verdict.ts'
import { endsWithDay, isInside } from '../../shared/door/visit.ts'
import type { Audit } from '../access/audit.ts'
import { ApiError, notFound } from '../base/errors.ts'
import type { Events } from '../events/events.ts'
import type { Clocks } from '../fleet/clocks.ts'
import type { GuestList, ListedPass } from '../passes/guest-list.ts'
import type { Notes } from '../passes/notes.ts'
import type { Passes } from '../passes/passes.ts'
import type { Storage } from '../store/storage.ts'
import type { Doors } from './doors.ts'
import { todayOf } from './today.ts'
import type { VerdictLog } from './verdict-log.ts'

const HISTORY_LENGTH = 200

interface Parts extends Storage {
  audit: Audit
  clocks: Clocks
  events: Events
  doors: Doors
  guestList: GuestList
  passes: Passes
  notes: Notes
  verdictLog: VerdictLog
}

/** Guests as staff see them: who they are, and where they have been. */
export class Desk {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  search(tenant: string, eventId: string, query: string, limit: number): DeskGuest[] {
    const { events, guestList } = this.#parts
    events.get(tenant, eventId)
    const found = query.trim()
      ? guestList.search(tenant, eventId, query, limit)
      : guestList.newest(tenant, eventId, limit)
    return found.map((pass) => this.#guest(tenant, pass))
  }

  history(tenant: string, passId: string): GuestHistory {
    const { guestList, verdictLog } = this.#parts
    const guest = this.#guest(tenant, guestList.get(tenant, passId))
    return { guest, verdicts: verdictLog.ofPass(tenant, passId, HISTORY_LENGTH) }
  }

  /** The verdict stays in the log, marked, and no longer counts. */
  undo(principal: Principal, passId: string, verdictId: string): GuestHistory {
    const { store, clock, verdictLog, audit } = this.#parts
    const { tenant, name: by } = principal
    const verdict = this.history(tenant, passId).verdicts.find(({ id }) => id === verdictId)
    if (!verdict) throw notFound("verdict in this guest's history")
    if (verdict.decision !== 'admit' || verdict.look) {
      throw new ApiError(409, 'nothing_to_undo', 'Only an entry or an exit can be undone.')
    }
    if (!verdict.undone) {
      store.transaction(() => {
        verdictLog.undo(tenant, { verdictId, eventId: verdict.eventId, passId, at: clock(), by })
        audit.record(principal, {
          action: verdict.direction === 'in' ? 'entry.undone' : 'exit.undone',
          subject: passId,
        })
      })
    }
    return this.history(tenant, passId)
  }

  /** Notes and remarks are for staff. A kiosk screen faces the queue, so its token gets neither. */
  verdictFor({ tenant, roles }: Principal, verdict: Verdict): Verdict {
    if (!roles.includes('guests:read')) return { ...verdict, remark: undefined }
    return { ...verdict, note: verdict.pass && this.#parts.notes.get(tenant, verdict.pass.id) }
  }

  #guest(tenant: string, pass: ListedPass): DeskGuest {
    const { clock, clocks, events, doors, passes, notes, verdictLog } = this.#parts
    const event = events.find(tenant, pass.eventId)
    const atEvent = { eventId: pass.eventId, passId: pass.id }
    const visits = event ? verdictLog.visits.of(atEvent, todayOf(event, clock(), clocks.spans)) : []
    const visit = visits.find(({ area }) => area === WHOLE_EVENT)
    const arrivedAt = verdictLog.visits.arrivedAt(atEvent)
    return {
      ...passes.describe(tenant, pass),
      note: notes.get(tenant, pass.id),
      arrivedAt: arrivedAt === undefined ? undefined : toIso(arrivedAt),
      inside:
        !!event && !!visit && isInside(visit, endsWithDay(doors.find(tenant, visit.lockId)?.rules, event)),
    }
  }
}
