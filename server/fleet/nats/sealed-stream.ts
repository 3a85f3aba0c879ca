import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises'
import { jetstream, type JetStreamClient } from '@nats-io/jetstream'
import { SECOND } from '../../../shared/base/clock.ts'
import type { Broker, StreamKind } from './broker.ts'
import type { Envelopes, Header } from './envelopes.ts'
import type { SenderKey, SenderKeys } from './sender-keys.ts'
import { type Delivery, type Reading, StreamReader } from './stream-reader.ts'

/** A sender's key travels with a message this often, so a reader that starts this much earlier has every key. */
export const RING_EVERY = 10 * SECOND
const ACK_TIMEOUT = 2 * SECOND
const PAUSE = SECOND / 10
const MAX_PARKED_BYTES = 32 * 1024 * 1024
const MAX_TURN_MS = 4

export interface Channel {
  broker: Broker
  keys: SenderKeys
  envelopes: Envelopes
  failed(error: unknown): void
}

interface Listener extends Pick<Reading, 'begin'> {
  take(header: Header, body: unknown, at: number): void | Promise<void>
  /** A member's message whose key this kiosk has not been given. */
  locked?(header: Header): void
}

/** A JetStream stream of envelopes. What cannot be opened yet is kept, and handed on late. */
export class SealedStream {
  readonly reader: StreamReader
  readonly #channel: Channel
  readonly #listener: Listener
  readonly #subject: string
  readonly #client: JetStreamClient
  #ringSent?: { key: SenderKey; at: number }
  #parked: Delivery[] = []
  #parkedBytes = 0
  #mayOpen = false
  #work = Promise.resolve()
  #turnEnds = 0

  constructor(channel: Channel, kind: StreamKind, listener: Listener) {
    this.#channel = channel
    this.#listener = listener
    this.#subject = channel.broker.subject(kind)
    this.#client = jetstream(channel.broker.connection, { timeout: ACK_TIMEOUT })
    this.reader = new StreamReader(channel.broker, kind, {
      begin: (stream) => {
        this.#ringSent = undefined
        return listener.begin(stream)
      },
      take: (delivery) => this.#inOrder(() => this.#open(delivery)),
      failed: (error) => channel.failed(error),
    })
  }

  /** Resolves once the stream has it. Every try has the same message id, so it is stored once. */
  async publish(body: unknown, { tries, at }: { tries: number; at?: number }): Promise<void> {
    const key = await this.#channel.keys.own()
    const now = performance.now()
    const isDue = this.#ringSent?.key !== key || now - this.#ringSent.at > RING_EVERY
    const more = { at, ring: isDue ? key.ring : undefined }
    for (const { id, data } of this.#channel.envelopes.seal(this.#subject, body, key, more)) {
      for (let left = tries - 1; ; left--) {
        try {
          await this.#client.publish(this.#subject, data, { msgID: id })
          break
        } catch (error) {
          if (left === 0 || this.#channel.broker.connection.isClosed()) throw error
          await sleep(PAUSE)
        }
      }
    }
    if (isDue) this.#ringSent = { key, at: now }
  }

  /** Call when a member or a key has become known. */
  tryParked(): void {
    this.#mayOpen = true
    void this.#inOrder(() => Promise.resolve())
  }

  #inOrder(work: () => Promise<void>): Promise<void> {
    const run = async (): Promise<void> => {
      if (this.#mayOpen) {
        this.#mayOpen = false
        this.#parkedBytes = 0
        for (const delivery of this.#parked.splice(0)) await this.#open(delivery)
      }
      await work()
    }
    return (this.#work = this.#work.then(run).catch((error: unknown) => this.#channel.failed(error)))
  }

  async #open(delivery: Delivery): Promise<void> {
    if (performance.now() > this.#turnEnds) {
      await nextTurn()
      this.#turnEnds = performance.now() + MAX_TURN_MS
    }
    if (this.#channel.broker.connection.isClosed()) return
    const opened = await this.#channel.envelopes.open(this.#subject, delivery.data)
    if (opened.is === 'whole') return this.#listener.take(opened.header, opened.body, delivery.at)
    if (opened.is === 'locked') this.#listener.locked?.(opened.header)
    else if (opened.is !== 'stranger') return
    // The bytes are copied, or they would keep the socket's whole buffer alive.
    this.#parked.push({ ...delivery, data: Uint8Array.from(delivery.data) })
    this.#parkedBytes += delivery.data.length
    while (this.#parkedBytes > MAX_PARKED_BYTES) this.#parkedBytes -= this.#parked.shift()?.data.length ?? 0
  }
}
