import type { Principal } from '../../shared/access/access.ts'
import { toIso } from '../../shared/base/clock.ts'
import { type AtEvent, type DeskGuest, type GuestHistory, OWN_UNDO_MS } from '../../shared/door/desk.ts'
import type { Verdict } from '../../shared/door/verdict.ts'
import type { Audit } from '../access/audit.ts'
import { ApiError, notFound } from '../base/errors.ts'
import type { ListedPass } from '../passes/guest-list.ts'
import type { Passes } from '../passes/passes.ts'
import type { Storage } from '../store/storage.ts'
import { isInsideAt, partyAt, type Place } from './party.ts'
import type { AnswerLog } from './steps/answer-log.ts'
import type { TellingSources } from './telling.ts'

const HISTORY_LENGTH = 200

interface Parts extends Storage, TellingSources {
  answerLog: AnswerLog
  audit: Audit
  passes: Passes
}

type Reader = Pick<Principal, 'tenant' | 'roles'>

/** Guests as staff see them: who they are, and where they have been. */
export class Desk {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  history(tenant: string, passId: string, at: AtEvent = {}, roles: Reader['roles'] = []): GuestHistory {
    const { guestList, verdictLog, answerLog } = this.#parts
    const pass = guestList.get(tenant, passId)
    const answers = answerLog.ofPass(tenant, passId, HISTORY_LENGTH)
    const place = this.#placeOf(tenant, at) ?? { eventId: pass.eventId }
    return {
      guest: this.guest({ tenant, roles }, pass, place.eventId),
      party: partyAt(this.#parts, tenant, passId, place),
      verdicts: verdictLog.ofPass(tenant, passId, HISTORY_LENGTH),
      answers: answers.length > 0 ? answers : undefined,
    }
  }

  /** The verdict stays in the log, marked, and no longer counts. */
  undo(principal: Principal, passId: string, id: string): GuestHistory {
    const { store, clock, verdictLog, audit } = this.#parts
    const { tenant, name: by, roles } = principal
    const verdict = this.#verdictOf(tenant, passId, id)
    const verdictId = verdict.id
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
    // The door or its event may have been removed since.
    const { doors, events } = this.#parts
    const { lockId, eventId } = verdict
    const at = doors.find(tenant, lockId) ? { lockId } : events.find(tenant, eventId) && { eventId }
    return this.history(tenant, passId, at, roles)
  }

  /** For a tap on the wrong name. A repeat after a lost answer succeeds however late it comes. */
  undoOwn(principal: Principal, passId: string, verdictId: string): GuestHistory {
    const { carrier, by, at, undone } = this.#verdictOf(principal.tenant, passId, verdictId)
    const isRecent = Math.abs(this.#parts.clock() - Date.parse(at)) <= OWN_UNDO_MS
    if (carrier !== 'desk' || by !== principal.name || !(isRecent || undone))
      throw new ApiError(
        403,
        'forbidden',
        'You can take back only your own check-in, within two minutes. Ask the desk.',
      )
    return this.undo(principal, passId, verdictId)
  }

  /** A season ticket's arrival is its own at each event. */
  guest({ tenant, roles }: Reader, pass: ListedPass, eventId = pass.eventId): DeskGuest {
    const { passes, notes, verdictLog } = this.#parts
    const arrivedAt = verdictLog.visits.arrivedAt({ eventId, passId: pass.id })
    return {
      ...passes.describe(tenant, pass, roles),
      note: notes.get(tenant, pass.id),
      arrivedAt: arrivedAt === undefined ? undefined : toIso(arrivedAt),
      inside: isInsideAt(this.#parts, tenant, pass.id, { eventId }),
    }
  }

  #placeOf(tenant: string, { eventId, lockId }: AtEvent): Place | undefined {
    const { doors, events } = this.#parts
    if (lockId) return { lockId, eventId: doors.getShared(tenant, lockId).eventId }
    return eventId ? { eventId: events.getShared(tenant, eventId).id } : undefined
  }

  #verdictOf(tenant: string, passId: string, verdictId: string): Verdict {
    const { guestList, verdictLog } = this.#parts
    guestList.get(tenant, passId)
    const ids = [verdictId, verdictLog.idOfScan(passId, verdictId)]
    const verdict = verdictLog.ofPass(tenant, passId, HISTORY_LENGTH).find(({ id }) => ids.includes(id))
    if (!verdict) throw notFound("verdict in this guest's history")
    return verdict
  }
}
