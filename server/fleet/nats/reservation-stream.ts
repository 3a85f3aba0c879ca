import { SECOND } from '../../../shared/base/clock.ts'
import { newId } from '../../base/random.ts'
import type { Fleet } from '../fleet.ts'
import { noAnswer } from '../links/link.ts'
import type { Arbiter, Reservation, ReservationAnswer } from '../transport.ts'
import type { Header } from './envelopes.ts'
import { type Channel, RING_EVERY, SealedStream } from './sealed-stream.ts'
import { UnsettledReservations } from './unsettled-reservations.ts'

const PROBE_EVERY = SECOND
const QUIET = 3 * SECOND
/** A reservation's lease. A message that reaches the stream later than this after it was sent is a replay. */
const FRESH = 15 * SECOND
const TRIES = 3

/** A reservation is `claim` on the wire. */
type Said = { claim: Reservation } | { withdraws: string } | { probe: string; head: number }

interface Heard {
  header: Header
  said: Said
  at: number
}

/**
 * The venue's reservations, in the order of one stream that every kiosk reads. A door decides when it reads its own
 * reservation back. Probes take the same way, to show that the stream works and what time it is by its clock.
 */
export class ReservationStream {
  readonly stream: SealedStream
  readonly #fleet: Fleet
  readonly #arbiter: Arbiter
  readonly #unsettled: UnsettledReservations
  readonly #awaited = new Map<string, (answer: ReservationAnswer) => void>()
  /** When each was sent. This and the other local times are by `performance.now`. */
  readonly #probes = new Map<string, number>()
  /** Messages by sender and id, with the stream's time. */
  readonly #seen = new Map<string, number>()
  /** Members whose reservations this kiosk cannot read, as they have yet to learn of it. With the stream's time. */
  readonly #unreadable = new Map<string, number>()
  /** Messages that were read before the stream's time was known, and so have no age yet. */
  #early: Heard[] = []
  #clockLead?: number
  #probedAt = -Infinity
  #provedAt = -Infinity
  #missedAt = -Infinity

  constructor(channel: Channel, fleet: Fleet, arbiter: Arbiter) {
    this.#fleet = fleet
    this.#arbiter = arbiter
    this.#unsettled = new UnsettledReservations(arbiter, (kiosk) =>
      fleet.members.isActive(kiosk) ? fleet.batches.headOf(kiosk) : Infinity,
    )
    this.stream = new SealedStream(channel, 'claims', {
      begin: ({ state }) => (state.messages > 0 ? Date.parse(state.last_ts) - FRESH - RING_EVERY : undefined),
      take: (header, body, at) => this.#take({ header, said: body as Said, at }),
      locked: ({ from, key, at }) => {
        if (at && from !== fleet.identity.id && !channel.keys.find(from, key))
          this.#unreadable.set(from, Math.max(at, this.#unreadable.get(from) ?? 0))
      },
    })
  }

  get isWorking(): boolean {
    const now = this.#now()
    if (
      !now ||
      this.#provedAt <= this.#missedAt ||
      performance.now() - this.#provedAt > this.#fleet.timeouts.quiet
    )
      return false
    return this.#unreadable.values().every((at) => now - at > QUIET)
  }

  reserve(reservation: Reservation): Promise<ReservationAnswer> {
    return new Promise((resolve, reject) => {
      const fail = (): void => {
        clearTimeout(timer)
        this.#awaited.delete(reservation.id)
        reject(noAnswer())
      }
      const timer = setTimeout(fail, FRESH).unref()
      this.#awaited.set(reservation.id, (answer) => {
        clearTimeout(timer)
        this.#awaited.delete(reservation.id)
        resolve(answer)
      })
      this.#say({ claim: reservation }, TRIES, fail)
    })
  }

  withdraw(reservationId: string): void {
    this.#say({ withdraws: reservationId }, TRIES)
  }

  /** Only a probe that is sent from now on shows that reservations work again. */
  doubt(): void {
    this.#missedAt = performance.now()
  }

  /** Call several times a second. */
  tend(): void {
    if (!this.isWorking || performance.now() - this.#probedAt >= PROBE_EVERY) this.probe()
  }

  probe(): void {
    const { batches, identity } = this.#fleet
    const probe = newId()
    this.#probes.set(probe, (this.#probedAt = performance.now()))
    for (const [id, at] of this.#probes)
      if (this.#probedAt - at > this.#fleet.timeouts.quiet) this.#probes.delete(id)
    this.#say({ probe, head: batches.headOf(identity.id) }, 1)
  }

  #now(): number | undefined {
    return this.#clockLead === undefined ? undefined : Math.round(performance.now() + this.#clockLead)
  }

  #say(said: Said, tries: number, failed?: () => void): void {
    const sentAt = performance.now()
    this.stream.publish(said, { tries, at: this.#now() }).catch(() => {
      // The miss is dated by when it was sent, since a later probe may have come back meanwhile.
      this.#missedAt = Math.max(this.#missedAt, sentAt)
      failed?.()
    })
  }

  #take(heard: Heard): void {
    const { header, said, at } = heard
    const sentAt = 'probe' in said && header.from === this.#fleet.identity.id && this.#probes.get(said.probe)
    if (sentAt) {
      this.#probes.delete(said.probe)
      return this.#cameRound(sentAt, at)
    }
    this.#unreadable.delete(header.from)
    const now = this.#now()
    if (now) return this.#apply(heard, now)
    this.#early.push(heard)
    while (at - (this.#early[0]?.at ?? at) > 2 * FRESH) this.#early.shift()
  }

  #cameRound(sentAt: number, at: number): void {
    this.#clockLead = at - sentAt
    const now = this.#now() ?? at
    for (const heard of this.#early.splice(0)) this.#apply(heard, now)
    for (const [id, seenAt] of this.#seen) {
      if (now - seenAt < 2 * FRESH) break
      this.#seen.delete(id)
    }
    this.#unsettled.renew(now)
    this.#provedAt = Math.max(this.#provedAt, sentAt)
  }

  #apply({ header: { from, id, at: sentAt }, said, at }: Heard, now: number): void {
    if (!sentAt || at - sentAt > FRESH || this.#seen.has(`${from} ${id}`)) return
    this.#seen.set(`${from} ${id}`, at)
    if ('probe' in said) return this.#unsettled.heard(from, said.head, sentAt)
    if ('withdraws' in said) {
      this.#unsettled.withdraw(from, said.withdraws)
      return this.#arbiter.withdraw(from, said.withdraws)
    }
    const isOwn = from === this.#fleet.identity.id
    const settle = isOwn && this.#awaited.get(said.claim.id)
    if (settle) return settle(this.#arbiter.book(from, said.claim))
    if (!isOwn) this.#unsettled.add(from, said.claim, at)
    this.#arbiter.note(from, said.claim, Math.max(0, now - at))
  }
}
