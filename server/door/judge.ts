import type { Principal } from '../../shared/access.ts'
import type { Verdict } from '../../shared/verdict.ts'
import type { Audit } from '../access/audit.ts'
import { toIso } from '../base/clock.ts'
import { newId } from '../base/random.ts'
import { Signal } from '../base/signal.ts'
import { eventDay } from '../events/wall-clock.ts'
import type { Claim } from '../fleet/carrier.ts'
import { onOwnClock } from '../fleet/clock-spans.ts'
import type { Clocks } from '../fleet/clocks.ts'
import type { Storage } from '../store/storage.ts'
import { isStorageFault } from '../store/store.ts'
import type { Claims, Consulted } from './claims/claims.ts'
import { hlcAfter } from './claims-order.ts'
import { allowanceAt, decide, type Gate } from './decide.ts'
import { gatherEvidence, type PassSources, type Shown } from './evidence.ts'
import type { HeadCount } from './head-counts.ts'
import type { Holders } from './holders.ts'
import type { Locks } from './locks.ts'
import type { Passage } from './passages.ts'
import { namesOfToday, otherNamesOfToday } from './today.ts'
import type { Basis, LoggedVerdict, VerdictLog } from './verdict-log.ts'

export interface JudgeParts extends Storage, PassSources {
  audit: Audit
  locks: Locks
  holders: Holders
  claims: Claims
  clocks: Clocks
  verdictLog: VerdictLog
}

/** One showing of something at a door. */
export interface Case {
  tenant: string
  gate: Gate
  shown: Shown
  marks: Pick<LoggedVerdict, 'scanId' | 'quiet' | 'reader' | 'look' | 'by'>
  override?: { principal: Principal; remark: string }
}

type Outcome = Pick<
  LoggedVerdict,
  'decision' | 'reason' | 'passId' | 'earlierEntry' | 'overrode' | 'flag'
> & { passages: Passage[] }

/**
 * A pass's state is read, the decision made and the verdict written in one transaction with no await inside. That
 * is why a pass gets in once however many scans race, and why a revocation counts from the next scan. Where there
 * are other kiosks, the entry is claimed before that transaction, and what came before it elsewhere is counted in.
 */
export class Judge {
  /** Emits a verdict after it is on disk, or else a `storage_error`. Looks are not announced. */
  readonly announced = new Signal<Verdict>()
  /** Emits this kiosk's own verdicts inside the transaction that writes them, looks included. */
  readonly recording = new Signal<{ tenant: string; verdict: Verdict }>()
  /** Emits how many milliseconds each announced verdict took. */
  readonly timed = new Signal<number>()
  readonly #parts: JudgeParts

  constructor(parts: JudgeParts) {
    this.#parts = parts
  }

  async judge(heard: Case): Promise<Verdict> {
    const { claims } = this.#parts
    const startedAt = performance.now()
    const id = newId()
    const claim = claims.areNeeded && !heard.marks.look ? this.#claimFor(id, heard) : undefined
    const verdict = this.#conclude(id, heard, claim && (await claims.claim(claim)))
    if (claim && verdict.decision !== 'admit') claims.withdraw(id)
    if (!verdict.look) this.timed.emit(performance.now() - startedAt)
    return verdict
  }

  /** Of the lock's area. Where entries are counted by the day, so are heads. */
  headCount({ lock: { rules }, event }: Gate): HeadCount {
    const { clock, clocks, verdictLog } = this.#parts
    const days = rules.entriesPer === 'day' ? namesOfToday(clocks.spans, event, clock()) : undefined
    return verdictLog.headCounts.of(event.id, rules.area, days)
  }

  /** Nothing where no other door's news could make this an entry. */
  #claimFor(id: string, heard: Case): Claim | undefined {
    const { tenant, shown } = heard
    const { lock, event } = heard.gate
    const { area, reentry, capacity, entriesPer } = lock.rules
    const at = this.#parts.clock()
    const { decision, reason, passId } = this.#decide(heard, at)
    const mayChange =
      reason === 'at_capacity' || reason === 'not_inside' || (reason === 'already_used' && reentry)
    if (!passId || (decision !== 'admit' && !mayChange)) return undefined
    const heads = capacity === null ? undefined : entriesPer === 'day' ? 'day' : 'all'
    const place = { lockId: lock.id, eventId: event.id, area, day: eventDay(at, event) }
    const otherDays = heads === 'day' ? this.#otherDays(heard.gate, at) : undefined
    const hlc = this.#parts.journal.nextHlc()
    return { id, tenant, passId, at, hlc, ...place, direction: shown.direction, heads, otherDays }
  }

  #conclude(id: string, heard: Case, consulted?: Consulted): Verdict {
    const { store, clock, journal, verdictLog, holders } = this.#parts
    const { tenant, shown, marks } = heard
    const { lock, event } = heard.gate
    const { holder, direction, carrier } = shown
    const at = clock()
    const place = { lockId: lock.id, eventId: event.id, area: lock.rules.area, day: eventDay(at, event) }
    const alone = (consulted && !consulted.precedents) || consulted?.isBehind || undefined
    const head = { id, at, ...place, direction, carrier, alone, ...marks }
    let verdict: Verdict
    try {
      // While screens say "out of service", nobody is admitted on the last scrap of room.
      store.requireWritable()
      verdict = store.transaction(() => {
        if (holder && !marks.look) holders.enlist(tenant, lock, holder)
        const { passages, ...outcome } = this.#decide(heard, at, consulted)
        const { passId, decision } = outcome
        const basis =
          passId && decision === 'admit' && !marks.look ? this.#basis(heard, passId, passages, at) : undefined
        // It must sort after what it has only been told of, however slow this kiosk's clock is.
        if (basis?.knew.told) journal.observe(hlcAfter(passages))
        const recorded = this.#record(heard, { ...head, relied: holder?.relied, ...outcome, basis })
        this.recording.emit({ tenant, verdict: recorded })
        return recorded
      })
    } catch (error) {
      if (!isStorageFault(error)) throw error
      verdict = verdictLog.describe(tenant, { ...head, decision: 'deny', reason: 'storage_error' })
    }
    if (holder?.name && !verdict.pass?.name) verdict.holderName = holder.name
    if (!verdict.look) this.announced.emit(verdict)
    return verdict
  }

  #basis({ tenant, gate, shown }: Case, passId: string, passages: Passage[], now: number): Basis {
    const { claims, verdictLog } = this.#parts
    const knew = claims.areNeeded ? verdictLog.knowledgeOf(tenant, passId, passages) : {}
    if (shown.direction === 'out') return { knew }
    const generation = shown.carrier === 'desk' ? undefined : shown.facts?.generation
    const allowance = allowanceAt(gate, passages, now)
    return { knew, allowance, generation, otherDays: this.#otherDays(gate, now) }
  }

  #otherDays({ lock, event }: Gate, now: number): string[] | undefined {
    if (lock.rules.entriesPer !== 'day') return undefined
    const days = otherNamesOfToday(this.#parts.clocks.spans, event, now)
    return days.length > 0 ? days : undefined
  }

  #record({ tenant, override }: Case, logged: LoggedVerdict): Verdict {
    const { verdictLog, audit } = this.#parts
    const { passId: subject, overrode } = logged
    if (!override || !overrode || !subject) {
      verdictLog.record(tenant, logged)
      return verdictLog.describe(tenant, logged)
    }
    const { principal, remark } = override
    verdictLog.record(tenant, logged, { subject, data: remark })
    audit.record(principal, { action: 'entry.overridden', subject, detail: overrode, remark })
    return { ...verdictLog.describe(tenant, logged), remark }
  }

  #decide({ tenant, gate, shown }: Case, now: number, consulted?: Consulted): Outcome {
    const { verdictLog, locks, claims, clocks } = this.#parts
    const evidence = gatherEvidence(this.#parts, tenant, gate.event.id, shown)
    const passId = evidence.pass?.id
    const precedents = consulted?.precedents
    const own = passId ? verdictLog.passages(tenant, gate.event.id, passId) : []
    const passages = passId && precedents ? claims.merged(passId, own, precedents) : own
    const history = {
      passages: passages.map((one) => ({ ...one, at: onOwnClock(clocks.spans, one, now) })),
      inside: gate.lock.rules.capacity === null ? 0 : (precedents?.inside ?? this.headCount(gate).inside),
      isPartial: !!consulted && (!precedents || consulted.isBehind),
    }
    const { earlierEntry, ...decision } = decide(evidence, gate, history, now)
    return {
      ...decision,
      passId,
      passages: history.passages,
      earlierEntry: earlierEntry && {
        at: toIso((passages.find(({ id }) => id === earlierEntry.id) ?? earlierEntry).at),
        lockName: locks.find(tenant, earlierEntry.lockId)?.name ?? '',
      },
    }
  }
}
