import type { Verdict } from '../../shared/verdict.ts'
import { isPassing } from '../ui/api.ts'
import type { Outcome } from './board.svelte.ts'

const RETRY_DELAYS_MS = [200, 600, 1200]

type Send = (scan: { code: string; scanId: string }) => Promise<Verdict>

/** Browsers withhold crypto.randomUUID on plain http. */
function randomId(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-')
}

/** Sends scans so that a lost answer never costs a guest their entry. */
export class Scans {
  /** The server may have admitted these. Scanning one again asks for that same verdict. */
  readonly #unanswered = new Map<string, string>()
  readonly #send: Send

  constructor(send: Send) {
    this.#send = send
  }

  async decide(code: string): Promise<Outcome> {
    const scanId = this.#unanswered.get(code) ?? randomId()
    this.#unanswered.delete(code)
    for (let attempt = 0; ; attempt++) {
      try {
        return await this.#send({ code, scanId })
      } catch (error) {
        const delayMs = RETRY_DELAYS_MS[attempt]
        if (delayMs === undefined || !isPassing(error)) break
        await new Promise((resume) => setTimeout(resume, delayMs))
      }
    }
    this.#unanswered.set(code, scanId)
    return { id: randomId(), decision: 'unanswered' }
  }
}
