import { SECOND } from '../../../shared/base/clock.ts'
import type { Passage } from '../../../shared/door/passages.ts'
import type { Fleet } from '../../fleet/fleet.ts'
import { isReservationAnswer } from '../../fleet/shapes.ts'
import type { Reservation, ReservationAnswer } from '../../fleet/transport.ts'
import { hlcOf, originOf } from '../../store/journal.ts'
import { stampFrom } from '../../store/stamps.ts'
import { headOf } from '../admits.ts'
import type { VerdictLog } from '../verdict-log.ts'

/** In hybrid time. A reservation's verdict is written within this of the reservation, since a door waits far less. */
const RESERVATION_TO_VERDICT = SECOND * 1000

/** What a reservation's answer tells of a pass that this kiosk's journal does not. */
export interface Hearsay {
  passages: Passage[]
  /** Those of the passages that are only reserved so far, and may yet be refused. */
  reserved: Passage[]
  undone: string[]
}

export const NO_HEARSAY: Hearsay = { passages: [], reserved: [], undone: [] }

/** A hybrid time that no verdict of these passages, written or about to be, comes after. */
export function hlcAfter({ passages, reserved }: Hearsay): number {
  const latest = passages.reduce((hlc, { stamp }) => Math.max(hlc, hlcOf(stamp)), 0)
  return latest + reserved.length * RESERVATION_TO_VERDICT
}

/** What the other doors had to say to a reservation. Without precedents, this door is on its own. */
export interface Consulted {
  precedents?: ReservationAnswer
  /** The reservation was answered, but this door has yet to fetch what it missed, which may hold a revocation. */
  isBehind?: boolean
}

/** A door's side of reserving: it tells the transport of an entry before it admits, and learns what came first. */
export class Reservations {
  readonly #fleet: Fleet
  readonly #verdictLog: VerdictLog

  constructor(fleet: Fleet, verdictLog: VerdictLog) {
    this.#fleet = fleet
    this.#verdictLog = verdictLog
  }

  get areNeeded(): boolean {
    return this.#fleet.standing !== 'single'
  }

  get areAnswered(): boolean {
    const { standing } = this.#fleet
    return standing === 'together' || standing === 'behind'
  }

  reserve(reservation: Reservation): Promise<Consulted> | Consulted {
    const { transport } = this.#fleet
    const { areAnswered } = this
    // Sent all the same: if it does get there, it keeps the pass from the next door.
    const answer = transport.reserve(reservation).catch(() => undefined)
    if (!areAnswered) return {}
    return new Promise((resolve) => {
      let isOpen = true
      const giveUp = (): void => {
        if (isOpen) transport.reservationMissed()
        resolve({})
      }
      // One more turn, so that an answer which waited while this process was busy is read first.
      const timer = setTimeout(() => setImmediate(giveUp), this.#fleet.timeouts.reservation)
      void Promise.all([answer, this.#fleet.backlogs.arrival()]).then(([precedents]) => {
        isOpen = false
        clearTimeout(timer)
        resolve(isReservationAnswer(precedents) ? { precedents, isBehind: this.#fleet.isBehind } : {})
      })
    })
  }

  withdraw(reservationId: string): void {
    this.#fleet.transport.withdraw(reservationId)
  }

  /** As of now: what has arrived by the journal since the reservation was answered is left out. */
  hearsay(passId: string, precedents: ReservationAnswer): Hearsay {
    if (precedents.passages.length === 0 && !precedents.undone?.length) return NO_HEARSAY
    const { admits } = this.#verdictLog
    const heads = admits.heads(passId)
    const undoneHere = new Set(admits.undone(passId).map(({ id }) => id))
    const hearsay: Hearsay = {
      passages: [],
      reserved: [],
      undone: precedents.undone?.filter((id) => !undoneHere.has(id)) ?? [],
    }
    let place = precedents.hlc ?? 0
    for (const { stamp, kiosk = '', hlc = 0, ...passage } of precedents.passages) {
      if (undoneHere.has(passage.id)) continue
      if (stamp) {
        if (stamp > headOf(originOf(stamp), heads)) hearsay.passages.push({ ...passage, stamp })
      } else if (!admits.hasVerdictOf(passId, kiosk, { id: passage.id, hlc })) {
        // Reservations keep the transport's order, whatever their doors' clocks say.
        place = Math.max(place + 1, hlc)
        hearsay.reserved.push({ ...passage, stamp: stampFrom(place, kiosk) })
      }
    }
    hearsay.passages.push(...hearsay.reserved)
    return hearsay
  }
}
