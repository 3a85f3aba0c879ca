import { SECOND } from '../../../shared/base/clock.ts'
import type { Passage } from '../../../shared/door/passages.ts'
import type { Fleet } from '../../fleet/fleet.ts'
import { isReservationAnswer } from '../../fleet/shapes.ts'
import type { Reservation, ReservationAnswer } from '../../fleet/transport.ts'
import { hlcOf, originOf } from '../../store/journal.ts'
import { stampFrom } from '../../store/stamps.ts'
import { headOf } from '../admits.ts'
import type { VerdictLog } from '../verdict-log.ts'

/** The longest hybrid time from a reservation to its verdict. A door's real wait is far shorter. */
const RESERVATION_TO_VERDICT = SECOND * 1000

/** What a reservation's answer tells of a pass that this computer's journal does not. */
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

/** The answer to a reservation. Without `answer`, this door decides alone. */
export interface Consulted {
  answer?: ReservationAnswer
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
    return this.#fleet.syncStatus !== 'single'
  }

  get areAnswered(): boolean {
    const { syncStatus } = this.#fleet
    return syncStatus === 'together' || syncStatus === 'behind'
  }

  reserve(reservation: Reservation): Promise<Consulted> | Consulted {
    const { transport } = this.#fleet
    const { areAnswered } = this
    // The reservation is sent even when no answer is expected: if it arrives, it keeps the pass from the next door.
    const asking = transport.reserve(reservation).catch(() => undefined)
    if (!areAnswered) return {}
    return new Promise((resolve) => {
      let isOpen = true
      const giveUp = (): void => {
        if (isOpen) transport.reservationMissed()
        resolve({})
      }
      // Giving up waits one more turn, so that an answer which arrived while this process was busy is read first.
      const timer = setTimeout(() => setImmediate(giveUp), this.#fleet.timeouts.reservation)
      void Promise.all([asking, this.#fleet.backlogs.arrival()]).then(([answer]) => {
        isOpen = false
        clearTimeout(timer)
        resolve(isReservationAnswer(answer) ? { answer, isBehind: this.#fleet.isBehind } : {})
      })
    })
  }

  withdraw(reservationId: string): void {
    this.#fleet.transport.withdraw(reservationId)
  }

  /** Leaves out what the journal has delivered since the reservation was answered. */
  hearsay(passId: string, answer: ReservationAnswer): Hearsay {
    if (answer.passages.length === 0 && !answer.undone?.length) return NO_HEARSAY
    const { admits } = this.#verdictLog
    const heads = admits.heads(passId)
    const undoneHere = new Set(admits.undone(passId).map(({ id }) => id))
    const hearsay: Hearsay = {
      passages: [],
      reserved: [],
      undone: answer.undone?.filter((id) => !undoneHere.has(id)) ?? [],
    }
    let place = answer.hlc ?? 0
    for (const { stamp, kiosk = '', hlc = 0, ...passage } of answer.passages) {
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
