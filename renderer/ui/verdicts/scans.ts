import type { CheckIn, PartyVerdicts } from '../../../shared/door/desk.ts'
import type { Answers } from '../../../shared/door/steps.ts'
import type { Direction, Scan, ScanAnswer, Verdict } from '../../../shared/door/verdict.ts'
import { ApiError, isPassing } from '../api.ts'
import type { Read } from '../scanner/reads.ts'
import type { StoredSession } from '../session.svelte.ts'
import { randomId } from '../tab.ts'
import type { Obstacle, Outcome, Turn } from './board.svelte.ts'
import { THIS_SCREEN } from './this-screen.ts'
import { unseenScans } from './unseen-scans.ts'

const RETRY_DELAYS_MS = [200, 600, 1200]
const TIMEOUT_MS = 2500

interface ScanPlace {
  lockId: string
  direction: Direction
  look?: boolean
}

type Post = (ids: Pick<Scan, 'scanId' | 'unseen'>) => Promise<ScanAnswer>

export function unanswered(cause?: Obstacle): Outcome {
  return { id: randomId(), decision: 'unanswered', cause }
}

/** Sends scans and check-ins so that a lost answer never costs a guest their entry. */
export class Scans {
  readonly #waiting = new Map<string, (verdict: Verdict) => void>()

  /** Shows the outcome in its turn. Gives the verdict, if one came. */
  async decide(
    session: StoredSession,
    { lockId, ...way }: ScanPlace,
    read: Read,
    turn: Turn,
  ): Promise<Verdict | undefined> {
    const scanId = randomId()
    const scan = { ...read, ...way, screen: THIS_SCREEN }
    const answer = await this.#send(scanId, (ids) =>
      session.call('POST /v1/locks/:id/scans', {
        id: lockId,
        body: { ...scan, ...ids },
        timeoutMs: TIMEOUT_MS,
      }),
    ).catch(() => undefined)
    const wasSeen = turn(answer ?? unanswered())
    if (answer && (wasSeen || answer.decision === 'deny')) unseenScans.settle(scanId, answer.repeatOf)
    return answer
  }

  /** Throws where no verdict came. */
  checkIn(session: StoredSession, lockId: string, checkIn: CheckIn): Promise<Verdict> {
    return this.#ask((ids) =>
      session.call('POST /v1/locks/:id/check-ins', {
        id: lockId,
        body: { ...checkIn, ...ids },
        timeoutMs: TIMEOUT_MS,
      }),
    )
  }

  /** Checks in the guest who typed their name. Throws where no verdict came. */
  selfCheckIn(
    session: StoredSession,
    lockId: string,
    typed: { name: string; proof: string },
  ): Promise<ScanAnswer> {
    return this.#ask((ids) =>
      session.call('POST /v1/locks/:id/self-check-ins', {
        id: lockId,
        body: { ...typed, ...ids, screen: THIS_SCREEN },
        timeoutMs: TIMEOUT_MS,
      }),
    )
  }

  /** Lets a guest in at an age door, on staff's word. Throws where no verdict came. */
  idSeen(session: StoredSession, lockId: string): Promise<ScanAnswer> {
    return this.#ask(({ scanId }) =>
      session.call('POST /v1/locks/:id/ids-seen', { id: lockId, body: { scanId }, timeoutMs: TIMEOUT_MS }),
    )
  }

  /** Answers the open steps of a verdict. Throws where no verdict came. */
  answer(session: StoredSession, { id, lockId }: Verdict, answers: Answers): Promise<ScanAnswer> {
    return this.#ask(({ scanId }) =>
      session.call('POST /v1/locks/:id/verdicts/:verdictId/answers', {
        id: lockId,
        verdictId: id,
        body: { answers, scanId, screen: THIS_SCREEN },
        timeoutMs: TIMEOUT_MS,
      }),
    )
  }

  /** Checks several guests in with one request. Throws where no verdicts came. */
  async checkInParty(session: StoredSession, lockId: string, passIds: string[]): Promise<PartyVerdicts> {
    const scanId = randomId()
    const body = { passIds, scanId, unseen: unseenScans.list() }
    unseenScans.add(scanId)
    const answer = await this.#retry(() =>
      session.call('POST /v1/locks/:id/party-check-ins', { id: lockId, body, timeoutMs: TIMEOUT_MS }),
    )
    unseenScans.settle(scanId)
    return answer
  }

  /** Takes a scan's verdict from the socket, which may get through where the answer does not. */
  hear(scanId: string, verdict: Verdict): void {
    this.#waiting.get(scanId)?.(verdict)
  }

  /** For a request whose outcome its caller always shows. */
  async #ask(post: Post): Promise<ScanAnswer> {
    const scanId = randomId()
    try {
      const answer = await this.#send(scanId, post)
      unseenScans.settle(scanId, answer.repeatOf)
      return answer
    } catch (error) {
      // A request that the server refused has let nobody in.
      if (error instanceof ApiError && !isPassing(error)) unseenScans.settle(scanId)
      throw error
    }
  }

  #send(scanId: string, post: Post): Promise<ScanAnswer> {
    const ids = { scanId, unseen: unseenScans.list() }
    unseenScans.add(scanId)
    return new Promise<ScanAnswer>((resolve, reject) => {
      this.#waiting.set(scanId, resolve)
      this.#retry(() => post(ids)).then(resolve, reject)
    }).finally(() => this.#waiting.delete(scanId))
  }

  async #retry<Answer>(post: () => Promise<Answer>): Promise<Answer> {
    for (let attempt = 0; ; attempt++) {
      try {
        return await post()
      } catch (error) {
        const delayMs = RETRY_DELAYS_MS[attempt]
        if (delayMs === undefined || !isPassing(error)) throw error
        await new Promise((resume) => setTimeout(resume, delayMs))
      }
    }
  }
}
