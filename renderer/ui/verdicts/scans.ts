import type { Direction, Scan, Verdict } from '../../../shared/verdict.ts'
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

/** Sends scans so that a lost answer never costs a guest their entry. */
export class Scans {
  /** The server may have admitted these. Scanning one again asks for that same verdict. */
  readonly #unanswered = new Map<string, string>()

  async decide(session: StoredSession, lockId: string, read: Read, direction: Direction): Promise<Outcome> {
    const key = `${lockId} ${direction} ${read.code}`
    const scanId = this.#unanswered.get(key) ?? randomId()
    this.#unanswered.delete(key)
    const scan: Scan = { ...read, direction, scanId }
    for (let attempt = 0; ; attempt++) {
      try {
        return await session.post<Verdict>(`/v1/locks/${lockId}/scans`, scan, TIMEOUT_MS)
      } catch (error) {
        const delayMs = RETRY_DELAYS_MS[attempt]
        if (delayMs === undefined || !isPassing(error)) break
        await new Promise((resume) => setTimeout(resume, delayMs))
      }
    }
    this.#unanswered.set(key, scanId)
    return unanswered()
  }
}
