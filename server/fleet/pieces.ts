import { z } from 'zod'
import { SECOND } from '../../shared/base/clock.ts'
import { ApiError } from '../base/errors.ts'
import { noAnswer } from './links/link.ts'
import type { Transport } from './transport.ts'

export const PIECE = 'piece'
const TIMEOUT = 10 * SECOND
/** In characters. */
const [MIN_SIZE, FIRST_SIZE, MAX_SIZE] = [16 * 1024, 32 * 1024, 64 * 1024]
/** How long a reservation may have to wait behind a piece. */
const MAX_DELAY = 40
/** Answers that are half fetched, for each kiosk. */
const MAX_OPEN = 4

const Question = z.object({
  id: z.int(),
  size: z.int().min(1),
  /** Only for the first piece. */
  first: z.object({ type: z.string(), body: z.unknown() }).optional(),
})
const Answer = z.object({ text: z.string(), isLast: z.boolean() })

/**
 * Fetches a long answer a piece at a time, so that reservations and revocations get through in between. A piece shrinks
 * when it takes long, as on a slow link or one that many kiosks share.
 */
export class Pieces {
  readonly #answer: (from: string, type: string, body: unknown) => Promise<unknown>
  /** What is left of each answer, by kiosk and question. */
  readonly #rests = new Map<string, Map<number, string>>()
  /** By kiosk. The quickest answer estimates the link's latency, which no smaller piece would shorten. */
  readonly #paces = new Map<string, { size: number; quickest: number }>()
  #lastId = 0

  constructor(answer: (from: string, type: string, body: unknown) => Promise<unknown>) {
    this.#answer = answer
  }

  async ask(
    transport: Transport,
    kiosk: string,
    type: string,
    body: unknown,
    timeout = TIMEOUT,
  ): Promise<unknown> {
    const id = ++this.#lastId
    const pace = this.#paces.get(kiosk) ?? { size: FIRST_SIZE, quickest: Infinity }
    this.#paces.set(kiosk, pace)
    try {
      for (let whole = ''; ;) {
        const start = performance.now()
        const question = { id, size: pace.size, first: whole ? undefined : { type, body } }
        const { text, isLast } = Answer.parse(await transport.relay(kiosk, PIECE, question, timeout))
        const took = performance.now() - start
        pace.quickest = Math.min(pace.quickest, took)
        // The first piece says little about the link: it also waits for the answer to be made, and for a merge here.
        if (whole) {
          const size = took - pace.quickest > MAX_DELAY ? pace.size >> 1 : pace.size + MIN_SIZE
          pace.size = Math.min(MAX_SIZE, Math.max(MIN_SIZE, size))
        }
        whole += text
        if (isLast) return JSON.parse(whole)
      }
    } catch (error) {
      this.#paces.delete(kiosk)
      if (!(error instanceof ApiError && error.code === 'kiosk_too_old')) throw error
      return transport.relay(kiosk, type, body, timeout)
    }
  }

  async give(from: string, question: unknown): Promise<z.infer<typeof Answer>> {
    const { id, size, first } = Question.parse(question)
    const rests = this.#rests.get(from) ?? new Map<number, string>()
    this.#rests.set(from, rests)
    const rest = first ? JSON.stringify(await this.#answer(from, first.type, first.body)) : rests.get(id)
    if (rest === undefined) throw noAnswer()
    const isLast = rest.length <= size
    rests.delete(id)
    if (!isLast) rests.set(id, rest.slice(size))
    for (const old of [...rests.keys()].slice(0, -MAX_OPEN)) rests.delete(old)
    return { text: rest.slice(0, size), isLast }
  }
}
