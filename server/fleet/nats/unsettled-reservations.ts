import { MINUTE, SECOND } from '../../../shared/base/clock.ts'
import type { Arbiter, Reservation } from '../transport.ts'

/** A door that is still heard this long after a reservation has decided it. */
const DECIDED = 2 * SECOND
const RENEWED = 5 * SECOND
/** Past this, a door that has not been heard since its reservation is taken to have crashed. */
const UNHEARD = 15 * SECOND
const MAX_AGE = 60 * MINUTE

interface Held {
  reservation: Reservation
  at: number
  /** Its verdict is in its door's journal, at or before this entry. */
  within?: number
}

/**
 * Reservations and verdicts come by different streams, so a lease could run out while its verdict is on the way.
 * If the door is still heard and has not withdrawn it, the reservation is renewed until that door's journal is here.
 * Times are the stream's.
 */
export class UnsettledReservations {
  readonly #arbiter: Arbiter
  readonly #headOf: (kiosk: string) => number
  readonly #byKiosk = new Map<string, Map<string, Held>>()

  constructor(arbiter: Arbiter, headOf: (kiosk: string) => number) {
    this.#arbiter = arbiter
    this.#headOf = headOf
  }

  add(kiosk: string, reservation: Reservation, at: number): void {
    const held = this.#byKiosk.get(kiosk) ?? new Map<string, Held>()
    this.#byKiosk.set(kiosk, held.set(reservation.id, { reservation, at }))
  }

  withdraw(kiosk: string, reservationId: string): void {
    this.#byKiosk.get(kiosk)?.delete(reservationId)
  }

  /** The door has said how long its journal was at that time. */
  heard(kiosk: string, head: number, at: number): void {
    for (const held of this.#byKiosk.get(kiosk)?.values() ?? [])
      if (at - held.at >= DECIDED) held.within ??= head
  }

  renew(now: number): void {
    for (const [kiosk, reservations] of this.#byKiosk) {
      const head = this.#headOf(kiosk)
      for (const [id, { reservation, at, within }] of reservations) {
        const isOver = within === undefined ? now - at > UNHEARD : head >= within || now - at > MAX_AGE
        if (isOver) reservations.delete(id)
        else if (within !== undefined && now - at > RENEWED) this.#arbiter.note(kiosk, reservation)
      }
    }
  }
}
