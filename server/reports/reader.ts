import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { type Clock, MINUTE, SECOND } from '../../shared/base/clock.ts'
import { admittedAt } from '../../shared/door/decide.ts'
import { FairQueue } from '../base/fair-queue.ts'
import { JobThread, workerFile } from '../base/workers.ts'
import type { Doors } from '../door/doors.ts'
import type { Events } from '../events/events.ts'
import type { Fleet } from '../fleet/fleet.ts'
import type { Lists } from '../lists/lists.ts'
import { DATABASE_FILE } from '../store/open.ts'
import type { Asking } from './question-worker.ts'
import type { Answer, Question } from './questions.ts'
import type { Subject } from './snapshot.ts'
import { REPORT_LIMITS } from './threads.ts'

const MAX_REST_MS = SECOND

interface Parts {
  data: string
  clock: Clock
  events: Events
  doors: Doors
  fleet: Fleet
  lists: Lists
}

/** Answers questions about a whole event, one after another, on a thread that ends when it has been idle. */
export class Reader {
  readonly #parts: Parts
  /** The questions that have not begun. A caller with the same question shares the answer, since it will still be fresh. */
  readonly #waiting = new Map<string, Promise<unknown>>()
  readonly #queue = new FairQueue()
  readonly #thread = new JobThread<Asking, unknown>({
    ...REPORT_LIMITS,
    file: workerFile('./question-worker', import.meta.url),
    idleMs: MINUTE,
  })
  #rest?: Promise<void>

  constructor(parts: Parts) {
    this.#parts = parts
  }

  subject(tenant: string, eventId: string): Subject {
    const { data, clock, events, doors, fleet, lists } = this.#parts
    const event = events.get(tenant, eventId)
    const terms = admittedAt(event).flatMap((id) => lists.terms.ofEvent(tenant, id))
    return {
      file: join(data, DATABASE_FILE),
      tenant,
      event,
      doors: doors
        .list(tenant)
        .filter((door) => door.eventId === eventId)
        .reverse(),
      now: clock(),
      clockSpans: fleet.contacts.clocks.spans,
      kioskNames: Object.fromEntries(fleet.members.all().map(({ id }) => [id, fleet.directory.nameOf(id)])),
      cutOffs: new Map(terms.map(({ id, until }) => [id, until])),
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
      answer = this.#queue.run(async () => {
        await this.#rest
        this.#waiting.delete(key)
        const began = performance.now()
        try {
          return await this.#thread.run({ question, subject: this.subject(tenant, eventId), locale })
        } finally {
          // The thread rests as long as it worked. That leaves processor time for the door, and lets SQLite restart its log.
          this.#rest = sleep(Math.min(performance.now() - began, MAX_REST_MS))
        }
      })
      this.#waiting.set(key, answer)
    }
    return answer as Promise<Answer<Asked>>
  }

  async stop(): Promise<void> {
    await this.#thread.stop()
  }
}
