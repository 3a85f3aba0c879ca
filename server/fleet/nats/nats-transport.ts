import { setTimeout as sleep } from 'node:timers/promises'
import { SECOND } from '../../../shared/base/clock.ts'
import type { NatsAccess, NatsView } from '../../../shared/fleet/nats.ts'
import { LocalSetting } from '../../store/local-setting.ts'
import type { Store } from '../../store/store.ts'
import type { Fleet } from '../fleet.ts'
import { noAnswer } from '../links/link.ts'
import type { Transport, Reservation, Follower, News, ReservationAnswer } from '../transport.ts'
import { Broker, refusalOf } from './broker.ts'
import { Conversations } from './conversations.ts'
import { Envelopes } from './envelopes.ts'
import { NewsStream } from './news-stream.ts'
import { ReservationStream } from './reservation-stream.ts'
import { SenderKeys } from './sender-keys.ts'

const TICK = SECOND / 4
const TICKS_TO_A_SAVE = 40
const LAST_WORDS = SECOND

export type Health = Pick<NatsView & { enabled: true }, 'state' | 'problem' | 'replicas' | 'unsent'>

interface Parts {
  store: Store
  fleet: Fleet
}

interface Session {
  broker: Broker
  news: NewsStream
  reservations: ReservationStream
  conversations: Conversations
  isConnected: boolean
}

/** The transport for large venues: any NATS cluster with JetStream, which is trusted with order and delivery alone. */
export class NatsTransport implements Transport {
  readonly name = 'nats'
  readonly #parts: Parts
  readonly #access: NatsAccess
  readonly #venue: string
  readonly #keys: SenderKeys
  /** The cluster's nodes are remembered, so that a kiosk can start while the one node of the URL is down. */
  readonly #nodes: LocalSetting<{ url: string; nodes: string[] }>
  #session?: Session
  #problem?: Health['problem']
  #isStopped = false

  constructor(parts: Parts, access: NatsAccess, venue: string) {
    this.#parts = parts
    this.#access = access
    this.#venue = venue
    this.#nodes = new LocalSetting(parts.store, 'nats-nodes')
    this.#keys = new SenderKeys(parts.fleet.identity, parts.fleet.members)
    this.#keys.turnedAway.listen(() => parts.fleet.links.turnedAway.emit())
  }

  get takesReservations(): boolean {
    const session = this.#session
    return !!session?.isConnected && session.news.stream.reader.isCurrent && session.reservations.isWorking
  }

  get health(): Health {
    const session = this.#session
    const state = this.takesReservations ? 'working' : session?.isConnected ? 'waiting' : 'unreachable'
    const replicas = session?.reservations.stream.reader.stream?.config.num_replicas
    const problem = state === 'working' ? undefined : this.#problem
    return { state, problem, replicas, unsent: session?.news.unsent ?? 0 }
  }

  follow(follower: Follower): void {
    void this.#keepConnected(follower)
  }

  append({ presence, urgent }: News): void {
    if (!this.#session?.isConnected) return
    if (urgent) this.#session.conversations.alert(urgent)
    void this.#session.news.send()
    if (presence) this.#session.conversations.announce(presence)
  }

  async reserve(reservation: Reservation): Promise<ReservationAnswer> {
    if (!this.#session?.isConnected) throw noAnswer()
    return this.#session.reservations.reserve(reservation)
  }

  reservationMissed(): void {
    this.#session?.reservations.doubt()
  }

  withdraw(reservationId: string): void {
    this.#session?.reservations.withdraw(reservationId)
  }

  reaches(kiosk: string): boolean {
    return !!this.#session?.conversations.reaches(kiosk) && this.#parts.fleet.members.isActive(kiosk)
  }

  async relay(kiosk: string, type: string, body: unknown, timeout: number): Promise<unknown> {
    if (!this.#session || !this.reaches(kiosk)) throw noAnswer()
    return this.#session.conversations.ask(kiosk, type, body, timeout)
  }

  /** Sends what is left first: that may be the very change that turns NATS off. */
  async stop(): Promise<void> {
    this.#isStopped = true
    const session = this.#session
    if (!session) return
    if (session.isConnected)
      await Promise.race([session.news.send(), sleep(LAST_WORDS, undefined, { ref: false })])
    this.#save(session)
    await session.broker.connection.close()
  }

  // The client reconnects by itself. This is for the first connection, and for one that the server has ended.
  async #keepConnected(follower: Follower): Promise<void> {
    while (!this.#isStopped) {
      try {
        const known = this.#nodes.get()
        const nodes = known?.url === this.#access.url ? known.nodes : []
        const broker = await Broker.connect(this.#access, this.#venue, this.#parts.fleet.timeouts, nodes)
        if (!this.#isStopped) await this.#serve(broker, follower).finally(() => broker.connection.close())
        else await broker.connection.close()
      } catch (error) {
        this.#fail(error)
      }
      await sleep(SECOND, undefined, { ref: false })
    }
  }

  async #serve(broker: Broker, follower: Follower): Promise<void> {
    const { fleet, store } = this.#parts
    const keys = this.#keys
    const failed = (error: unknown): void => this.#fail(error)
    const channel = { broker, keys, envelopes: new Envelopes(fleet.identity, fleet.members, keys), failed }
    const news = new NewsStream(channel, fleet, follower, new LocalSetting(store, 'nats-progress'))
    const reservations = new ReservationStream(channel, fleet, follower.arbiter())
    const conversations = new Conversations(channel, fleet.identity.id, follower)
    const session = (this.#session = { broker, news, reservations, conversations, isConnected: true })
    const streams = [news.stream, reservations.stream]
    const listening = [keys.learnt, fleet.members.changed].map((signal) =>
      signal.listen(() => streams.forEach((stream) => stream.tryParked())),
    )
    let ticks = 0
    const timer = setInterval(() => {
      if (this.#isStopped || !session.isConnected) return
      store.whenWritable(() => reservations.tend())
      void news.send()
      if (this.takesReservations) this.#problem = undefined
      if (ticks++ % TICKS_TO_A_SAVE === 0) this.#save(session)
    }, TICK).unref()
    for (const { reader } of streams) void reader.run()
    void this.#watch(session)
    const error = await broker.connection.closed()
    this.#session = undefined
    clearInterval(timer)
    listening.forEach((stop) => stop())
    conversations.interrupt()
    if (error) failed(error)
  }

  async #watch(session: Session): Promise<void> {
    const { broker, news, reservations, conversations } = session
    for await (const { type } of broker.connection.status()) {
      if (type !== 'disconnect' && type !== 'reconnect') continue
      session.isConnected = type === 'reconnect'
      reservations.doubt()
      conversations.interrupt()
      for (const { stream } of [news, reservations]) stream.reader.interrupt()
    }
  }

  #fail(error: unknown): void {
    const { code, message } = refusalOf(error)
    this.#problem = { code, message }
  }

  #save({ news, broker }: Session): void {
    const found = { url: this.#access.url, nodes: broker.connection.info?.connect_urls?.toSorted() ?? [] }
    this.#parts.store.whenWritable(() => {
      news.save()
      if (found.nodes.length > 1 && JSON.stringify(found) !== JSON.stringify(this.#nodes.get()))
        this.#nodes.set(found)
    })
  }
}
