import type { CheckIn } from '../../../shared/desk.ts'
import type { Direction, Verdict } from '../../../shared/verdict.ts'
import { isPassing } from '../api.ts'
import type { Read } from '../scanner/reads.ts'
import type { StoredSession } from '../session.svelte.ts'
import type { Obstacle, Outcome } from './board.svelte.ts'

const RETRY_DELAYS_MS = [200, 600, 1200]

const TIMEOUT_MS = 2500

/** Browsers withhold crypto.randomUUID on plain http. */
function randomId(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-')
}

export function unanswered(cause?: Obstacle): Outcome {
  return { id: randomId(), decision: 'unanswered', cause }
}

/** Sends scans and check-ins so that a lost answer never costs a guest their entry. */
export class Scans {
  /** The server may have admitted these. Trying one again asks for that same verdict. */
  readonly #unanswered = new Map<string, string>()

  decide(
    session: StoredSession,
    lockId: string,
    read: Read,
    direction: Direction,
    look = false,
  ): Promise<Outcome> {
    const key = [lockId, direction, look, read.code].join()
    return this.#send(session, `/v1/locks/${lockId}/scans`, { ...read, direction, look }, key).catch(() =>
      unanswered(),
    )
  }

  /** Throws where no verdict came. */
  checkIn(session: StoredSession, lockId: string, checkIn: CheckIn): Promise<Verdict> {
    const key = [lockId, checkIn.direction, !!checkIn.look, !!checkIn.override, checkIn.passId].join()
    return this.#send(session, `/v1/locks/${lockId}/check-ins`, checkIn, key)
  }

  async #send(session: StoredSession, path: string, body: object, key: string): Promise<Verdict> {
    const scanId = this.#unanswered.get(key) ?? randomId()
    this.#unanswered.delete(key)
    for (let attempt = 0; ; attempt++) {
      try {
        return await session.post<Verdict>(path, { ...body, scanId }, TIMEOUT_MS)
      } catch (error) {
        const delayMs = RETRY_DELAYS_MS[attempt]
        if (delayMs === undefined || !isPassing(error)) {
          this.#unanswered.set(key, scanId)
          throw error
        }
        await new Promise((resume) => setTimeout(resume, delayMs))
      }
    }
  }
}
