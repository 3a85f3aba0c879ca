import { areaKey } from '../../../shared/rules.ts'
import { type Clock, SECOND } from '../../base/clock.ts'
import { newId } from '../../base/random.ts'
import type { Arbiter, Claim, Precedents } from '../../fleet/carrier.ts'
import { hlcOf } from '../../store/journal.ts'
import { byStamp } from '../../store/stamps.ts'
import { WHOLE_EVENT } from '../passages.ts'
import type { VerdictLog } from '../verdict-log.ts'

/** A claim whose verdict never comes, because its door crashed, holds the pass for this long. */
export const CLAIM_LEASE = 15 * SECOND
const SWEEP_EVERY = SECOND

interface Open {
  kiosk: string
  claim: Claim
  since: number
}

function passageOf({
  kiosk,
  claim: { id, at, lockId, direction, area, day, hlc },
}: Open): Precedents['passages'][number] {
  return { id, at, lockId, direction, area, day, hlc, kiosk }
}

/** The claims whose verdicts have not reached this kiosk yet. With its log, they are all that has happened. */
export class ClaimBook implements Arbiter {
  readonly #id = newId()
  readonly #clock: Clock
  readonly #verdictLog: VerdictLog
  readonly #isAwaited: (kiosk: string) => boolean
  readonly #byId = new Map<string, Open>()
  /** In the carrier's order. */
  readonly #byPass = new Map<string, Open[]>()
  #sweptAt = 0

  /** `isAwaited` says whether entries of that kiosk's are on their way here, among which a verdict may be. */
  constructor(clock: Clock, verdictLog: VerdictLog, isAwaited: (kiosk: string) => boolean) {
    this.#clock = clock
    this.#verdictLog = verdictLog
    this.#isAwaited = isAwaited
    verdictLog.logged.listen((id) => this.#close(id))
  }

  note(kiosk: string, claim: Claim, age = 0): void {
    this.#dropLapsed()
    if (claim.asksOnly || age >= CLAIM_LEASE) return
    // A verdict can overtake its claim, where the two take different ways.
    if (this.#verdictLog.admits.hasVerdictOf(claim.passId, kiosk, claim)) return
    const open = { kiosk, claim, since: this.#clock() - age }
    const known = this.#byId.get(claim.id)
    // Noted again, it has a new lease and keeps its place.
    if (known) return void (known.since = open.since)
    this.#byId.set(claim.id, open)
    this.#byPass.set(claim.passId, [...(this.#byPass.get(claim.passId) ?? []), open])
  }

  book(kiosk: string, claim: Claim): Precedents {
    this.#dropLapsed()
    this.#close(claim.id)
    const { admits } = this.#verdictLog
    const { eventId, passId, known } = claim
    const heads = admits.heads(passId)
    const undone = admits.undone(passId).map(({ id }) => id)
    const logged = admits
      .beyond(passId, known, heads)
      .filter((admit) => admit.eventId === eventId && !undone.includes(admit.id))
      .sort(byStamp)
      .map(({ id, at, lockId, direction, area, day, stamp, spares }) => ({
        id,
        at,
        lockId,
        direction,
        area,
        day,
        stamp,
        spares,
      }))
    // A door's own open claims are left out: it has their verdicts, or will have before it decides this one.
    const ofPass = this.#openAt(claim, passId).filter((one) => one.kiosk !== kiosk)
    const precedents = {
      book: this.#id,
      passages: [...logged, ...ofPass.map(passageOf)],
      hlc: Math.max(0, ...heads.map(hlcOf)),
      undone,
      ...(claim.heads && this.#heads(claim)),
    }
    this.note(kiosk, claim)
    return precedents
  }

  withdraw(kiosk: string, claimId: string): void {
    if (this.#byId.get(claimId)?.kiosk === kiosk) this.#close(claimId)
  }

  #openAt({ tenant, eventId }: Claim, passId: string): Open[] {
    return (this.#byPass.get(passId) ?? []).filter(
      ({ claim }) => claim.eventId === eventId && claim.tenant === tenant,
    )
  }

  #close(claimId: string): void {
    const open = this.#byId.get(claimId)
    if (!open) return
    this.#byId.delete(claimId)
    const { passId } = open.claim
    const rest = this.#byPass.get(passId)?.filter((one) => one !== open) ?? []
    if (rest.length > 0) this.#byPass.set(passId, rest)
    else this.#byPass.delete(passId)
  }

  /** Nothing for a door of an older version that counts by the day, which then goes by its own count. */
  #heads(claim: Claim): Pick<Precedents, 'inside' | 'entering'> {
    const { eventId, heads, today } = claim
    if (heads === 'day' && !today) return {}
    const { visits } = this.#verdictLog
    const area = areaKey(claim.area)
    const moves = ({ claim: other }: Open): boolean =>
      areaKey(other.area) === area || (other.area === WHOLE_EVENT && other.direction === 'out')
    const counted = (passId: string): number => Number(visits.isInside({ eventId, passId }, area, today))
    // The guest at the door takes no place from themselves, though their door alone knows of their undone entry.
    let inside = visits.headCounts.of(eventId, area, today).inside - counted(claim.passId)
    let entering = 0
    for (const passId of this.#byPass.keys()) {
      const last = passId !== claim.passId && this.#openAt(claim, passId).findLast(moves)
      if (!last) continue
      const change = Number(last.claim.direction === 'in') - counted(passId)
      inside += change
      if (change > 0) entering++
    }
    return { inside, entering }
  }

  #dropLapsed(): void {
    const now = this.#clock()
    if (Math.abs(now - this.#sweptAt) < SWEEP_EVERY) return
    this.#sweptAt = now
    // A verdict can be stuck behind its door's import, or behind a full disk here. Its claim stands in for it.
    for (const [id, { kiosk, since }] of this.#byId)
      if (Math.abs(now - since) >= CLAIM_LEASE && !this.#isAwaited(kiosk)) this.#close(id)
  }
}
