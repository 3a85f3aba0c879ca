import { type Clock, SECOND } from '../../base/clock.ts'
import type { Arbiter, Claim, ClaimedPassage, Precedents } from '../../fleet/carrier.ts'
import { openEntry } from '../passages.ts'
import type { VerdictLog } from '../verdict-log.ts'

/** A claim whose verdict never comes, because its door crashed, holds the pass for this long. */
export const CLAIM_LEASE = 15 * SECOND

interface Open {
  kiosk: string
  claim: Claim
  since: number
}

function passageOf({
  kiosk,
  claim: { id, at, lockId, direction, area, day },
}: Open): Precedents['passages'][number] {
  return { id, at, lockId, direction, area, day, kiosk }
}

/** The claims whose verdicts have not reached this kiosk yet. With its log, they are all that has happened. */
export class ClaimBook implements Arbiter {
  readonly #clock: Clock
  readonly #verdictLog: VerdictLog
  /** By claim id, in the carrier's order. */
  readonly #open = new Map<string, Open>()

  constructor(clock: Clock, verdictLog: VerdictLog) {
    this.#clock = clock
    this.#verdictLog = verdictLog
    verdictLog.logged.listen((id) => this.#open.delete(id))
  }

  note(kiosk: string, claim: Claim, age = 0): void {
    this.#dropLapsed()
    // A verdict can overtake its claim, where the two take different ways.
    if (age < CLAIM_LEASE && !this.#verdictLog.has(claim.passId, claim.id))
      this.#open.set(claim.id, { kiosk, claim, since: this.#clock() - age })
  }

  book(kiosk: string, claim: Claim): Precedents {
    this.#dropLapsed()
    this.#open.delete(claim.id)
    const { tenant, eventId, passId } = claim
    const open = [...this.#open.values()].filter(
      (one) => one.claim.eventId === eventId && one.claim.tenant === tenant,
    )
    // A door's own open claims are left out: it has their verdicts, or will have before it decides this one.
    const ofPass = open.filter((one) => one.claim.passId === passId && one.kiosk !== kiosk)
    const precedents = {
      passages: [...this.#verdictLog.passages(tenant, eventId, passId), ...ofPass.map(passageOf)],
      inside: claim.heads && this.#inside(claim, open),
    }
    this.note(kiosk, claim)
    return precedents
  }

  withdraw(kiosk: string, claimId: string): void {
    if (this.#open.get(claimId)?.kiosk === kiosk) this.#open.delete(claimId)
  }

  #inside({ tenant, eventId, area, day, heads }: Claim, open: Open[]): number {
    const counted = (passages: ClaimedPassage[]): number => {
      const entry = openEntry(area, passages)
      return entry && (heads === 'all' || entry.day === day) ? 1 : 0
    }
    let { inside } = this.#verdictLog.headCounts.of(eventId, area, heads === 'day' ? day : undefined)
    for (const [passId, claims] of Map.groupBy(open, ({ claim }) => claim.passId)) {
      const logged = this.#verdictLog.passages(tenant, eventId, passId)
      inside += counted([...logged, ...claims.map(passageOf)]) - counted(logged)
    }
    return inside
  }

  #dropLapsed(): void {
    const now = this.#clock()
    for (const [id, { since }] of this.#open) if (Math.abs(now - since) >= CLAIM_LEASE) this.#open.delete(id)
  }
}
