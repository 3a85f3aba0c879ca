import type { Core } from '../../door/core.ts'

/** Upper bounds, in milliseconds. */
export const DECISION_BUCKETS = [1, 2.5, 5, 10, 25, 50, 100, 250, 500, 1000, Infinity]

/** Counts what has happened since the server started. This is the only work that metrics add to a scan. */
export class Tally {
  readonly verdicts = { admit: new Map<string, number>(), deny: new Map<string, number>() }
  /** Each decision is in one bucket only. */
  readonly decisionTimes = DECISION_BUCKETS.map(() => 0)
  decisionMs = 0
  alone = 0
  issued = 0

  constructor({ doorkeeper, issuer }: Pick<Core, 'doorkeeper' | 'issuer'>) {
    doorkeeper.announced.listen(({ decision, reason, alone }) => {
      const byReason = this.verdicts[decision]
      byReason.set(reason, (byReason.get(reason) ?? 0) + 1)
      if (alone) this.alone++
    })
    doorkeeper.timed.listen((ms) => {
      const bucket = DECISION_BUCKETS.findIndex((bound) => ms <= bound)
      this.decisionTimes[bucket] = (this.decisionTimes[bucket] ?? 0) + 1
      this.decisionMs += ms
    })
    issuer.signed.listen((count) => (this.issued += count))
  }
}
