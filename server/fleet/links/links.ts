import { SECOND } from '../../../shared/base/clock.ts'
import { Signal } from '../../base/signal.ts'
import type { Backlogs } from '../backlogs.ts'
import type { Batch } from '../batch.ts'
import type { Directory } from '../directory.ts'
import type { Members } from '../members.ts'
import { isReservation } from '../shapes.ts'
import type { Timeouts } from '../timeouts.ts'
import type { Transport, Reservation, Follower, News, ReservationAnswer } from '../transport.ts'
import { Link, noAnswer, RECEIPT } from './link.ts'

/** Batches to pass on are gathered for this long, so that fifty doors cost the host fifty frames and not 2,500. */
const GATHER_MS = 25

export const REMOVED = 'removed'

interface Parts {
  self: string
  members: Members
  directory: Directory
  backlogs: Backlogs
  timeouts: Timeouts
}

/** The built-in transport: this kiosk's own connections. The host takes the reservations, and any kiosk passes on what it hears. */
export class Links implements Transport {
  readonly name = 'host'
  readonly changed = new Signal()
  /** Another member has said that this kiosk is removed. */
  readonly turnedAway = new Signal()
  /** Batches were not sent to a kiosk, which must hear of them to fetch them. */
  readonly heldBack = new Signal()
  readonly #parts: Parts
  readonly #links = new Map<Link, string>()
  #follower?: Follower
  #gathered: { from: string; batch: Batch }[] = []

  constructor(parts: Parts) {
    this.#parts = parts
    parts.members.changed.listen(() => {
      for (const [link, kiosk] of this.#links) if (!parts.members.isActive(kiosk)) this.turnAway(link)
    })
  }

  get takesReservations(): boolean {
    if (this.#isHost) return true
    const link = this.#toHost()
    return !!link && !link.isSuspect && performance.now() - link.heardAt < this.#parts.timeouts.quiet
  }

  /** Takes over a link whose key is this member's. */
  adopt(link: Link, kiosk: string): void {
    link.kiosk = kiosk
    link.handler = (type, body) => (this.#links.has(link) ? this.#handle(kiosk, type, body) : undefined)
    this.#links.set(link, kiosk)
    this.#parts.backlogs.expect(kiosk)
    link.onClose(() => {
      const wasHeld = this.#links.delete(link)
      if (!this.#to(kiosk)) this.#parts.backlogs.forget(kiosk)
      if (wasHeld) this.changed.emit()
    })
    this.changed.emit()
  }

  turnAway(link: Link): void {
    this.#links.delete(link)
    link.handler = () => undefined
    link.write(Link.told(REMOVED, null))
    link.end()
    setTimeout(() => link.close(), SECOND).unref()
  }

  dropDead(): void {
    for (const link of this.#links.keys())
      if (performance.now() - link.heardAt > this.#parts.timeouts.dead) link.close()
  }

  follow(follower: Follower): void {
    this.#follower = follower
  }

  append(news: News): void {
    // Gathered batches go first, or the others would take them for a gap.
    if (news.presence) this.#flush()
    if (this.#links.size === 0) return
    const line = Link.told('news', news)
    for (const link of this.#links.keys())
      if (news.batches) this.#offer(link, line)
      else link.write(line)
  }

  passOn(from: string, batches: Batch[]): void {
    if (this.#links.size < 2) return
    if (this.#gathered.length === 0) setTimeout(() => this.#flush(), GATHER_MS).unref()
    for (const batch of batches) this.#gathered.push({ from, batch })
  }

  async reserve(reservation: Reservation): Promise<ReservationAnswer> {
    if (this.#isHost) return this.#book(this.#parts.self, reservation)
    const link = this.#toHost()
    if (!link) throw noAnswer()
    return (await link.ask('claim', reservation, this.#parts.timeouts.dead)) as ReservationAnswer
  }

  reservationMissed(): void {
    const link = this.#toHost()
    if (link) link.isSuspect = true
  }

  withdraw(reservationId: string): void {
    if (this.#isHost) this.#follower?.arbiter().withdraw(this.#parts.self, reservationId)
    else this.#toHost()?.write(Link.told('withdraw', reservationId))
  }

  reaches(kiosk: string): boolean {
    const link = this.#to(kiosk)
    return !!link && performance.now() - link.heardAt < this.#parts.timeouts.quiet
  }

  async relay(kiosk: string, type: string, body: unknown, timeout: number): Promise<unknown> {
    const link = this.#to(kiosk)
    if (!link) throw noAnswer()
    return link.ask(type, body, timeout)
  }

  stop(): void {
    for (const link of this.#links.keys()) link.close()
    this.#links.clear()
  }

  get #isHost(): boolean {
    return this.#parts.directory.holderOf('host') === this.#parts.self
  }

  #toHost(): Link | undefined {
    return this.#to(this.#parts.directory.holderOf('host'))
  }

  /** A kiosk has two links if both sides have dialled, or if one link has died unnoticed. */
  #to(kiosk: string | undefined): Link | undefined {
    let best: Link | undefined
    for (const [link, other] of this.#links)
      if (other === kiosk && link.heardAt >= (best?.heardAt ?? 0)) best = link
    return best
  }

  async #book(kiosk: string, reservation: unknown): Promise<ReservationAnswer> {
    const arrival = this.#parts.backlogs.arrival()
    if (arrival) await arrival
    if (!this.#isHost || !this.#follower || !isReservation(reservation)) throw noAnswer()
    return this.#follower.arbiter().book(kiosk, reservation)
  }

  #flush(): void {
    const gathered = this.#gathered.splice(0)
    if (gathered.length === 0) return
    // Every kiosk gets the same frame. Skipping its own batches costs it less than a frame for each would cost here.
    const line = Link.told('news', { batches: gathered.map(({ batch }) => batch) })
    for (const [link, kiosk] of this.#links)
      if (gathered.some(({ from }) => from !== kiosk)) this.#offer(link, line)
  }

  #offer(link: Link, line: string): void {
    if (!link.offer(line)) this.heldBack.emit()
  }

  #handle(from: string, type: string, body: unknown): unknown {
    const follower = this.#follower
    switch (type) {
      case 'news':
        return follower?.heard(from, body as News)
      case 'claim':
        return this.#book(from, body)
      case 'withdraw':
        return follower?.arbiter().withdraw(from, String(body))
      case RECEIPT:
        return null
      case REMOVED:
        return this.turnedAway.emit()
      default:
        return follower?.answer(from, type, body)
    }
  }
}
