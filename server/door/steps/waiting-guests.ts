import { type Clock, MINUTE } from '../../../shared/base/clock.ts'
import { MINUTES_TO_ANSWER } from '../../../shared/door/steps.ts'
import type { Verdict } from '../../../shared/door/verdict.ts'
import { ExpiringMap } from '../../base/expiring-map.ts'
import type { Audience } from '../audience.ts'
import type { Case } from '../case.ts'

const MAX_VERDICTS = 5000

/** A guest who has shown a pass and has steps to answer. Each verdict with `step_needed` on the way leads here. */
export class WaitingGuest {
  readonly heard: Case
  readonly audience: Audience
  readonly until: number
  #entry: Promise<Verdict | undefined> = Promise.resolve(undefined)

  constructor(heard: Case, audience: Audience, until: number) {
    this.heard = heard
    this.audience = audience
    this.until = until
  }

  /** Answers take turns, and those after the one that let the guest in get its verdict. */
  inTurn(judge: () => Promise<Verdict>): Promise<Verdict> {
    const verdict = this.#entry.then((entry) => entry ?? judge())
    this.#entry = verdict.then(
      (given) => (given.decision === 'admit' ? given : undefined),
      () => undefined,
    )
    return verdict
  }
}

/** What was shown is kept in memory only, since a wallet's answer or a rotating code cannot be sent again. */
export class WaitingGuests {
  readonly #clock: Clock
  readonly #byVerdict: ExpiringMap<WaitingGuest>

  constructor(clock: Clock) {
    this.#clock = clock
    this.#byVerdict = new ExpiringMap(clock, MAX_VERDICTS)
  }

  add(verdict: Verdict, heard: Case, audience: Audience): void {
    const { tenant, shown } = heard
    // An override goes on only for the refusal that it set aside, and not for one that comes up meanwhile.
    const kept = {
      ...heard,
      shown: { ...shown, override: false, excused: verdict.overrode, answering: undefined },
    }
    const guest =
      (verdict.continues && this.find(tenant, verdict.lockId, verdict.continues)) ||
      new WaitingGuest(kept, audience, this.#clock() + MINUTES_TO_ANSWER * MINUTE)
    this.#byVerdict.set([tenant, verdict.lockId, verdict.id].join(), guest, guest.until)
  }

  find(tenant: string, lockId: string, verdictId: string): WaitingGuest | undefined {
    return this.#byVerdict.get([tenant, lockId, verdictId].join())
  }
}
