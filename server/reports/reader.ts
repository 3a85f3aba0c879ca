import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Worker } from 'node:worker_threads'
import { type Clock, MINUTE, SECOND } from '../../shared/base/clock.ts'
import type { Doors } from '../door/doors.ts'
import type { Events } from '../events/events.ts'
import type { Fleet } from '../fleet/fleet.ts'
import { DATABASE_FILE } from '../store/open.ts'
import type { Asking } from './question-worker.ts'
import type { Answer, Question } from './questions.ts'
import type { Subject } from './snapshot.ts'
import { askThread, startThread } from './threads.ts'

const IDLE_MS = MINUTE
const MAX_REST_MS = SECOND

interface Parts {
  data: string
  clock: Clock
  events: Events
  doors: Doors
  fleet: Fleet
}

/** Answers questions about a whole event, one after another, on a thread that ends when it has been idle. */
export class Reader {
  readonly #parts: Parts
  /** Those that have not begun. Whoever asks the same meanwhile shares the answer, which is still fresh for them. */
  readonly #waiting = new Map<string, Promise<unknown>>()
  #queue: Promise<unknown> = Promise.resolve()
  #thread?: Worker
  #idle?: NodeJS.Timeout
  #stopped = false

  constructor(parts: Parts) {
    this.#parts = parts
  }

  subject(tenant: string, eventId: string): Subject {
    const { data, clock, events, doors, fleet } = this.#parts
    return {
      file: join(data, DATABASE_FILE),
      tenant,
      event: events.get(tenant, eventId),
      doors: doors
        .list(tenant)
        .filter((door) => door.eventId === eventId)
        .reverse(),
      now: clock(),
      clockSpans: fleet.contacts.clocks.spans,
      kioskNames: Object.fromEntries(fleet.members.all().map(({ id }) => [id, fleet.directory.nameOf(id)])),
    }
  }

  ask<Asked extends Question>(
    question: Asked,
    tenant: string,
    eventId: string,
    locale = 'en',
  ): Promise<Answer<Asked>> {
    const key = JSON.stringify([question, tenant, eventId, locale])
    let answer = this.#waiting.get(key)
    if (!answer) {
      let began = 0
      answer = this.#queue.then(() => {
        this.#waiting.delete(key)
        began = performance.now()
        return this.#run({ question, subject: this.subject(tenant, eventId), locale })
      })
      this.#waiting.set(key, answer)
      // Resting as long as it worked leaves the door its processor, and lets SQLite restart its log.
      const rest = (): Promise<void> => sleep(Math.min(performance.now() - began, MAX_REST_MS))
      this.#queue = answer.then(rest, rest)
    }
    return answer as Promise<Answer<Asked>>
  }

  async stop(): Promise<void> {
    this.#stopped = true
    await this.#endThread()
  }

  async #run(asking: Asking): Promise<unknown> {
    if (this.#stopped) throw new Error('The kiosk is stopping')
    clearTimeout(this.#idle)
    try {
      const answer = await askThread((this.#thread ??= startThread('question-worker')), asking)
      this.#idle = setTimeout(() => void this.#endThread(), IDLE_MS).unref()
      return answer
    } catch (error) {
      await this.#endThread()
      throw error
    }
  }

  async #endThread(): Promise<void> {
    const thread = this.#thread
    this.#thread = undefined
    clearTimeout(this.#idle)
    await thread?.terminate()
  }
}
