import { setTimeout as sleep } from 'node:timers/promises'
import { AckPolicy, DeliverPolicy, type StreamInfo } from '@nats-io/jetstream'
import { createInbox, type Msg, nanos, type Subscription } from '@nats-io/transport-node'
import { SECOND } from '../../../shared/base/clock.ts'
import type { Broker, StreamKind } from './broker.ts'

const HEARTBEAT = SECOND / 2
/** A consumer may be placed on a node that has just died. Asking again is quicker than waiting. */
const ASK_TIMEOUT = SECOND
const PAUSE = SECOND / 10

export interface Delivery {
  data: Uint8Array
  /** By the stream's clock. */
  at: number
}

export interface Reading {
  /** The time to read from, in a stream that is met for the first time. Without one, all of it is read. */
  begin(stream: StreamInfo): number | undefined
  take(delivery: Delivery): Promise<void>
  failed(error: unknown): void
}

/** The numbers in a delivery's reply subject, which has two more tokens in front on servers with domains. */
function placeOf(reply: string): { seq: number; count: number; at: number; pending: number } {
  const tokens = reply.split('.')
  const [seq = 0, count = 0, time = 0, pending = 0] = tokens.slice(tokens.length > 9 ? 7 : 5).map(Number)
  return { seq, count, at: time / 1e6, pending }
}

/**
 * Reads a stream in order, with no gap. The client's own ordered consumer takes many seconds to notice that its
 * node has died; this one makes a new consumer after three missed heartbeats.
 */
export class StreamReader {
  /** False until all that the stream held at the last connection has been taken. */
  isCurrent = false
  stream?: StreamInfo
  readonly #broker: Broker
  readonly #kind: StreamKind
  readonly #reading: Reading
  #from?: number
  #seq = 0
  #subscription?: Subscription

  constructor(broker: Broker, kind: StreamKind, reading: Reading) {
    this.#broker = broker
    this.#kind = kind
    this.#reading = reading
  }

  /** Until the connection is closed. */
  async run(): Promise<void> {
    while (!this.#broker.connection.isClosed()) {
      await this.#consume().catch((error: unknown) => this.#reading.failed(error))
      this.#subscription?.unsubscribe()
      await sleep(PAUSE, undefined, { ref: false })
    }
  }

  /** What was on its way is lost with the connection. */
  interrupt(): void {
    this.isCurrent = false
    this.#subscription?.unsubscribe()
  }

  async #consume(): Promise<void> {
    const stream = await this.#broker.stream(this.#kind, ASK_TIMEOUT)
    // A stream without a leader may answer with an old state.
    if (stream.cluster?.name && !stream.cluster.leader) return
    if (stream.created !== this.stream?.created || stream.state.last_seq < this.#seq) {
      this.#seq = 0
      this.#from = this.#reading.begin(stream)
    }
    this.stream = stream
    const subscription = (this.#subscription = this.#broker.connection.subscribe(createInbox()))
    const { consumers } = await this.#broker.manager(ASK_TIMEOUT)
    const consumer = await consumers.add(stream.config.name, {
      ...(this.#seq === 0 && this.#from
        ? { deliver_policy: DeliverPolicy.StartTime, opt_start_time: new Date(this.#from).toISOString() }
        : { deliver_policy: DeliverPolicy.StartSequence, opt_start_seq: this.#seq + 1 }),
      deliver_subject: subscription.getSubject(),
      ack_policy: AckPolicy.None,
      flow_control: true,
      idle_heartbeat: nanos(HEARTBEAT),
      inactive_threshold: nanos(5 * SECOND),
      mem_storage: true,
      num_replicas: 1,
    })
    if (subscription.isClosed()) return
    if (consumer.num_pending === 0 && consumer.delivered.consumer_seq === 0) this.isCurrent = true
    // Beats are counted, not timed, so that a pause of this process is not taken for the consumer's death.
    let [received, silent] = [0, 0]
    const watch = setInterval(() => {
      silent = subscription.getReceived() === received && subscription.getPending() === 0 ? silent + 1 : 0
      received = subscription.getReceived()
      if (silent * HEARTBEAT >= this.#broker.timeouts.quiet / 2) subscription.unsubscribe()
    }, HEARTBEAT).unref()
    await this.#read(subscription).finally(() => clearInterval(watch))
  }

  async #read(subscription: Subscription): Promise<void> {
    let taken = 0
    for await (const message of subscription) {
      if (subscription.isClosed()) return
      if (!message.reply?.startsWith('$JS.ACK.')) {
        if (!this.#answerBeat(message, taken)) return
        continue
      }
      const { seq, count, at, pending } = placeOf(message.reply)
      if (count !== ++taken) return
      if (seq > this.#seq) await this.#reading.take({ data: message.data, at })
      this.#seq = Math.max(this.#seq, seq)
      if (pending === 0 && !subscription.isClosed()) this.isCurrent = true
    }
  }

  /** False if the heartbeat shows that a delivery was lost. */
  #answerBeat({ reply, headers }: Msg, taken: number): boolean {
    const resume = reply || headers?.get('Nats-Consumer-Stalled')
    if (resume) this.#broker.connection.publish(resume)
    else if (Number(headers?.get('Nats-Last-Consumer')) === taken) this.isCurrent = true
    else return false
    return true
  }
}
