import { type Clock, MINUTE } from '../../shared/base/clock.ts'
import { MAX_UNSEEN_AGE, OWN_DOING } from '../../shared/door/unseen.ts'
import type { Scan, ScanAnswer, Verdict } from '../../shared/door/verdict.ts'
import { ExpiringMap } from '../base/expiring-map.ts'
import type { Case } from './case.ts'
import type { VerdictLog } from './verdict-log.ts'

const ANSWER_KEPT = 10 * MINUTE
/** After this a repeat is judged anew, so that it does not get steps which can no longer be answered. */
const QUESTION_KEPT = MINUTE
const MAX_ANSWERS = 5000
/** Enough of a pass's verdicts to reach past the looks and denials of a few tries. */
const HISTORY_LENGTH = 20

interface Parts {
  clock: Clock
  verdictLog: VerdictLog
  judge(heard: Case): Promise<Verdict>
}

/** Keeps a lost answer from costing a guest their entry, whether the request is sent again or the guest scans again. */
export class Retries {
  readonly #parts: Parts
  readonly #waiting = new Map<string, Promise<ScanAnswer>>()
  /** Recent answers. The log is not enough, because a scan that repeated another's verdict is not logged. */
  readonly #answers: ExpiringMap<Promise<ScanAnswer>>
  /** Recent verdicts with `step_needed`. */
  readonly #questions: ExpiringMap<Promise<ScanAnswer>>

  constructor(parts: Parts) {
    this.#parts = parts
    this.#answers = new ExpiringMap(parts.clock, MAX_ANSWERS)
    this.#questions = new ExpiringMap(parts.clock, MAX_ANSWERS)
  }

  /** Repeating a scan's id repeats its verdict, unless that asked for steps and the repeat brings answers. */
  async once(
    tenant: string,
    lockId: string,
    { scanId, answers }: Pick<Scan, 'scanId' | 'answers'>,
    decide: () => Promise<ScanAnswer>,
  ): Promise<ScanAnswer> {
    if (!scanId) return decide()
    const key = [tenant, lockId, scanId].join()
    const known =
      this.#parts.verdictLog.ofScan(tenant, lockId, scanId) ??
      this.#waiting.get(key) ??
      this.#answers.get(key) ??
      (answers ? undefined : this.#questions.get(key))
    if (known) return known
    const answer = decide()
    this.#waiting.set(key, answer)
    const { reason } = await answer.finally(() => this.#waiting.delete(key))
    if (reason === 'step_needed') this.#questions.set(key, answer, this.#parts.clock() + QUESTION_KEPT)
    else if (reason !== 'storage_error') this.#remember(key, answer)
    return answer
  }

  /** Judges a guest who may be trying again after one of the `unseen` scans, whose verdicts nobody was shown. */
  judge(heard: Case, unseen: string[], judgeAnew: () => Promise<Verdict>): Promise<ScanAnswer> {
    const { tenant, eventDoor, shown, marks } = heard
    const passId = shown.facts?.passId
    if (!passId || marks.look) return judgeAnew()
    const keyOf = (scanId?: string): string =>
      [tenant, eventDoor.door.id, scanId, passId, shown.direction].join()
    // A request that the page gave up on can still arrive, after the guest's next try.
    const overtaking = marks.scanId && this.#answers.get(keyOf(marks.scanId))
    if (overtaking) return overtaking
    if (unseen.length === 0) return judgeAnew()
    const answer = this.#unseenEntry(heard, passId, unseen).then((entry) => entry ?? judgeAnew())
    for (const scanId of unseen) this.#remember(keyOf(scanId), answer)
    return answer
  }

  /** The pass's last entry or exit, if it was one of these scans and the door would still allow it. */
  async #unseenEntry(heard: Case, passId: string, unseen: string[]): Promise<ScanAnswer | undefined> {
    const { clock, verdictLog } = this.#parts
    const { tenant, eventDoor, shown, marks } = heard
    await Promise.allSettled(
      unseen.flatMap((id) => this.#waiting.get([tenant, eventDoor.door.id, id].join()) ?? []),
    )
    const last = verdictLog
      .ofPass(tenant, passId, HISTORY_LENGTH)
      .find(({ decision, look, undone }) => decision === 'admit' && !look && !undone)
    if (last?.direction !== shown.direction || clock() - Date.parse(last.at) > MAX_UNSEEN_AGE)
      return undefined
    const repeatOf = unseen.find(
      (scanId) => verdictLog.ofScan(tenant, eventDoor.door.id, scanId)?.id === last.id,
    )
    if (!repeatOf) return undefined
    const look = { tenant, eventDoor, shown, marks: { ...marks, scanId: undefined, look: true } } as const
    const { reason } = await this.#parts.judge(look)
    return OWN_DOING.includes(reason) ? { ...last, repeatOf } : undefined
  }

  #remember(key: string, answer: Promise<ScanAnswer>): void {
    this.#answers.set(key, answer, this.#parts.clock() + ANSWER_KEPT)
  }
}
