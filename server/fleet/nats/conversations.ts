import type { ErrorCode } from '../../../shared/api/errors.ts'
import { ApiError } from '../../base/errors.ts'
import { newId } from '../../base/random.ts'
import { noAnswer } from '../links/link.ts'
import type { Follower, News, Presence } from '../transport.ts'
import type { Channel } from './sealed-stream.ts'

const EVERYONE = 'all'

interface Answer {
  answers: number
  body?: unknown
  error?: { status: number; code: ErrorCode; message: string }
}

type Content =
  { presence: Presence } | Required<Pick<News, 'urgent'>> | { type: string; body: unknown } | Answer

/** `run` names one connection of the sender, which counts its messages. `to` is the run that a message is meant for. */
type Message = Content & { run: string; count: number; to?: string }

/** Signs of life, urgent entries, questions and answers, over core NATS. A message is good once, and for one run of its addressee. */
export class Conversations {
  readonly #channel: Channel
  readonly #self: string
  readonly #follower: Follower
  readonly #run = newId()
  readonly #present = new Map<string, { run: string; at: number }>()
  /** The last count of each run. */
  readonly #counts = new Map<string, number>()
  readonly #asked = new Map<string, (answer: Omit<Answer, 'answers'>) => void>()
  #count = 0
  #outgoing = Promise.resolve()

  constructor(channel: Channel, self: string, follower: Follower) {
    this.#channel = channel
    this.#self = self
    this.#follower = follower
    for (const name of [EVERYONE, self]) this.#listen(name).catch((error: unknown) => channel.failed(error))
  }

  reaches(kiosk: string): boolean {
    return (
      performance.now() - (this.#present.get(kiosk)?.at ?? -Infinity) < this.#channel.broker.timeouts.quiet
    )
  }

  announce(presence: Presence): void {
    this.#send(EVERYONE, { presence })
  }

  alert(urgent: NonNullable<News['urgent']>): void {
    this.#send(EVERYONE, { urgent })
  }

  ask(kiosk: string, type: string, body: unknown, timeout: number): Promise<unknown> {
    const run = this.#present.get(kiosk)?.run
    if (!run) return Promise.reject(noAnswer())
    return new Promise((resolve, reject) => {
      const name = `${kiosk} ${this.#send(kiosk, { type, body }, run)}`
      const settle = ({ body, error }: Omit<Answer, 'answers'>): void => {
        clearTimeout(timer)
        this.#asked.delete(name)
        if (error) reject(new ApiError(error.status, error.code, error.message))
        else resolve(body)
      }
      const timer = setTimeout(() => settle({ error: noAnswer() }), timeout).unref()
      this.#asked.set(name, settle)
    })
  }

  /** The connection is lost, and with it every answer. */
  interrupt(): void {
    this.#present.clear()
    this.#asked.forEach((settle) => settle({ error: noAnswer() }))
  }

  #send(kiosk: string, content: Content, to?: string): number {
    const { broker, keys, envelopes } = this.#channel
    const subject = broker.subject(`to.${kiosk}`)
    const message: Message = { ...content, run: this.#run, count: ++this.#count, to }
    this.#outgoing = this.#outgoing
      .then(async () => {
        const key = await keys.own()
        // A sign of life carries no wrapped key, since every kiosk has it from the probes in the reservation stream.
        const wrapped = key.ring[kiosk]
        const ring = wrapped ? { [kiosk]: wrapped } : undefined
        for (const { data } of envelopes.seal(subject, message, key, { ring }))
          broker.connection.publish(subject, data)
      })
      .catch(() => undefined)
    return message.count
  }

  async #listen(name: string): Promise<void> {
    const { broker, envelopes } = this.#channel
    const subject = broker.subject(`to.${name}`)
    for await (const { data } of broker.connection.subscribe(subject)) {
      if (broker.connection.isClosed()) return
      const opened = await envelopes.open(subject, data)
      if (opened.is !== 'whole' || opened.header.from === this.#self) continue
      this.#take(opened.header.from, opened.body as Message).catch((error: unknown) =>
        this.#channel.failed(error),
      )
    }
  }

  async #take(from: string, message: Message): Promise<void> {
    const { run, count, to } = message
    const series = `${from} ${run} ${to}`
    if (count <= (this.#counts.get(series) ?? 0)) return
    this.#counts.set(series, count)
    if ('presence' in message) {
      this.#present.set(from, { run, at: performance.now() })
      return this.#follower.heard(from, { presence: message.presence })
    }
    if ('urgent' in message) return this.#follower.heard(from, { urgent: message.urgent })
    if (to !== this.#run) return
    if ('answers' in message) return this.#asked.get(`${from} ${message.answers}`)?.(message)
    try {
      const body = await this.#follower.answer(from, message.type, message.body)
      this.#send(from, { answers: count, body }, run)
    } catch (thrown) {
      const { status, code, message } =
        thrown instanceof ApiError
          ? thrown
          : new ApiError(502, 'kiosk_failed', 'The other computer could not do it.')
      this.#send(from, { answers: count, error: { status, code, message } }, run)
    }
  }
}
