import { type Clock, SECOND } from '../../../shared/base/clock.ts'
import { WHOLE_EVENT } from '../../../shared/door/passages.ts'
import { areaKey } from '../../../shared/door/rules.ts'
import { newId } from '../../base/random.ts'
import type { Arbiter, Reservation, ReservationAnswer } from '../../fleet/transport.ts'
import { hlcOf } from '../../store/journal.ts'
import { byStamp } from '../../store/stamps.ts'
import type { VerdictLog } from '../verdict-log.ts'

/** A reservation whose verdict never comes, because its door crashed, holds the pass for this long. */
export const RESERVATION_LEASE = 15 * SECOND
const SWEEP_EVERY = SECOND

interface Open {
  kiosk: string
  reservation: Reservation
  since: number
}

function passageOf({
  kiosk,
  reservation: { id, at, lockId, direction, area, day, hlc },
}: Open): ReservationAnswer['passages'][number] {
  return { id, at, lockId, direction, area, day, hlc, kiosk }
}

/**
 * Holds the reservations whose verdicts have not reached this computer yet. With the verdict log, they are everything
 * that has happened to a pass.
 */
export class ReservationBook implements Arbiter {
  readonly #id = newId()
  readonly #clock: Clock
  readonly #verdictLog: VerdictLog
  readonly #isAwaited: (kiosk: string) => boolean
  readonly #byId = new Map<string, Open>()
  /** In the transport's order. */
  readonly #byPass = new Map<string, Open[]>()
  #sweptAt = 0

  /** `isAwaited` says whether that computer's journal entries are on their way here. They may hold a verdict. */
  constructor(clock: Clock, verdictLog: VerdictLog, isAwaited: (kiosk: string) => boolean) {
    this.#clock = clock
    this.#verdictLog = verdictLog
    this.#isAwaited = isAwaited
    verdictLog.logged.listen((id) => this.#settle(id))
  }

  note(kiosk: string, reservation: Reservation, age = 0): void {
    this.#dropLapsed()
    if (reservation.asksOnly || age >= RESERVATION_LEASE) return
    // A verdict can arrive before its reservation, because the two may travel by different ways.
    if (this.#verdictLog.admits.hasVerdictOf(reservation.passId, kiosk, reservation)) return
    const open = { kiosk, reservation, since: this.#clock() - age }
    const known = this.#byId.get(reservation.id)
    // A reservation that is noted again gets a new lease, and keeps its place.
    if (known) return void (known.since = open.since)
    this.#byId.set(reservation.id, open)
    this.#byPass.set(reservation.passId, [...(this.#byPass.get(reservation.passId) ?? []), open])
  }

  book(kiosk: string, reservation: Reservation): ReservationAnswer {
    this.#dropLapsed()
    this.#close(reservation.id)
    const { admits } = this.#verdictLog
    const { eventId, passId, known } = reservation
    const heads = admits.heads(passId)
    const undone = admits.undone(passId).map(({ id }) => id)
    const logged = admits
      .beyond(passId, known, heads)
      .filter((admit) => admit.eventId === eventId && !undone.includes(admit.id))
      .sort(byStamp)
      .map(({ id, at, lockId, direction, area, day, stamp, spares }) => ({
        id,
        at,
        lockId,
        direction,
        area,
        day,
        stamp,
        spares,
      }))
    // A door's own open reservations are left out: it has their verdicts, or will have before it decides this one.
    const ofPass = this.#openAt(reservation, passId).filter((one) => one.kiosk !== kiosk)
    const answer = {
      book: this.#id,
      passages: [...logged, ...ofPass.map(passageOf)],
      hlc: Math.max(0, ...heads.map(hlcOf)),
      undone,
      ...(reservation.heads && this.#heads(reservation)),
    }
    this.note(kiosk, reservation)
    return answer
  }

  withdraw(kiosk: string, reservationId: string): void {
    if (this.#byId.get(reservationId)?.kiosk === kiosk) this.#close(reservationId)
  }

  #openAt({ tenant, eventId }: Reservation, passId: string): Open[] {
    return (this.#byPass.get(passId) ?? []).filter(
      ({ reservation }) => reservation.eventId === eventId && reservation.tenant === tenant,
    )
  }

  /** An entry also ends the exits that were reserved before it, or one whose door crashed would free entry after entry. */
  #settle(reservationId: string): void {
    const open = this.#byId.get(reservationId)
    if (!open) return
    const { reservation, kiosk } = open
    const { passId, direction, area } = reservation
    const ofPass = this.#openAt(reservation, passId)
    if (direction === 'in' && this.#verdictLog.admits.hasVerdictOf(passId, kiosk, reservation))
      for (const { reservation: earlier } of ofPass.slice(0, ofPass.indexOf(open)))
        if (earlier.direction === 'out' && areaKey(earlier.area) === areaKey(area)) this.#close(earlier.id)
    this.#close(reservationId)
  }

  #close(reservationId: string): void {
    const open = this.#byId.get(reservationId)
    if (!open) return
    this.#byId.delete(reservationId)
    const { passId } = open.reservation
    const rest = this.#byPass.get(passId)?.filter((one) => one !== open) ?? []
    if (rest.length > 0) this.#byPass.set(passId, rest)
    else this.#byPass.delete(passId)
  }

  /** An older version that counts by the day does not say when its day is. It gets no count, and uses its own. */
  #heads(reservation: Reservation): Pick<ReservationAnswer, 'inside' | 'entering'> {
    const { eventId, heads, today } = reservation
    if (heads === 'day' && !today) return {}
    const { visits } = this.#verdictLog
    const area = areaKey(reservation.area)
    const moves = ({ reservation: other }: Open): boolean =>
      areaKey(other.area) === area || (other.area === WHOLE_EVENT && other.direction === 'out')
    const counted = (passId: string): number => Number(visits.isInside({ eventId, passId }, area, today))
    // The guest at the door is left out of the count, because only their door may know that their entry was undone.
    let inside = visits.headCounts.of(eventId, area, today).inside - counted(reservation.passId)
    let entering = 0
    for (const passId of this.#byPass.keys()) {
      const last = passId !== reservation.passId && this.#openAt(reservation, passId).findLast(moves)
      if (!last) continue
      const change = Number(last.reservation.direction === 'in') - counted(passId)
      inside += change
      if (change > 0) entering++
    }
    // A guest who was clicked out is still inside by their pass, and may have been taken off twice.
    return { inside: Math.max(inside, entering), entering }
  }

  #dropLapsed(): void {
    const now = this.#clock()
    if (Math.abs(now - this.#sweptAt) < SWEEP_EVERY) return
    this.#sweptAt = now
    // A verdict can be delayed by an import at its door, or by a full disk here. Its reservation is kept meanwhile.
    for (const [id, { kiosk, since }] of this.#byId)
      if (Math.abs(now - since) >= RESERVATION_LEASE && !this.#isAwaited(kiosk)) this.#close(id)
  }
}
