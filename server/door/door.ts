import type { Principal } from '../../shared/access.ts'
import type { CheckIn } from '../../shared/desk.ts'
import { VENUE_ISSUER } from '../../shared/trust.ts'
import type { Scan, Verdict } from '../../shared/verdict.ts'
import type { Audit } from '../access/audit.ts'
import { toIso } from '../base/clock.ts'
import { newId } from '../base/random.ts'
import { Signal } from '../base/signal.ts'
import type { Events } from '../events/events.ts'
import { eventDay } from '../events/wall-clock.ts'
import type { CodeReader } from '../passes/code-reader.ts'
import { factsOf } from '../passes/guest-list.ts'
import { factsInCredential } from '../passes/pass-credential.ts'
import type { Storage } from '../store/storage.ts'
import { isStorageFault } from '../store/store.ts'
import type { Presentation } from '../verifier/presentation.ts'
import { decide, type Gate } from './decide.ts'
import { gatherEvidence, type PassSources, type Shown } from './evidence.ts'
import type { HeadCount } from './head-counts.ts'
import type { Holders } from './holders.ts'
import type { Locks } from './locks.ts'
import { Repeats } from './repeats.ts'
import type { LoggedVerdict, VerdictLog } from './verdict-log.ts'

interface Parts extends Storage, PassSources {
  audit: Audit
  events: Events
  locks: Locks
  holders: Holders
  codeReader: CodeReader
  verdictLog: VerdictLog
}

type Marks = Pick<LoggedVerdict, 'scanId' | 'quiet' | 'reader' | 'look' | 'by'>
type Outcome = Pick<LoggedVerdict, 'decision' | 'reason' | 'passId' | 'earlierEntry' | 'overrode' | 'flag'>
interface Override {
  principal: Principal
  remark: string
}

/**
 * A pass's state is read, the decision made and the verdict written in one transaction with no await inside. That
 * is why a pass gets in once however many scans race, and why a revocation counts from the next scan.
 */
export class Door {
  /** Emits a verdict after it is on disk, or else a `storage_error`. Looks are not announced. */
  readonly announced = new Signal<Verdict>()
  /** Emits this kiosk's own verdicts inside the transaction that writes them, looks included. */
  readonly recording = new Signal<{ tenant: string; verdict: Verdict }>()
  readonly #parts: Parts
  readonly #repeats: Repeats

  constructor(parts: Parts) {
    this.#parts = parts
    this.#repeats = new Repeats(parts.clock)
  }

  scan(tenant: string, lockId: string, scan: Scan): Verdict {
    const { direction, scanId, reader } = scan
    const look = scan.look || undefined
    const gate = this.gate(tenant, lockId)
    const asked = scanId && this.#parts.verdictLog.ofScan(tenant, lockId, scanId)
    if (asked) return asked

    const { code, carrier, facts, fault } = this.#parts.codeReader.read(tenant, scan, gate.event.id)
    // By the pass and not the text, since a rotating code changes while it is held up.
    const read = [
      lockId,
      direction,
      look,
      carrier,
      fault,
      facts?.generation,
      facts?.passId ?? code.slice(0, 200),
    ].join()
    const repeated = reader && this.#repeats.verdictOf(read, reader.tookMs)
    if (repeated) return repeated

    const verdict = this.#judge(
      tenant,
      gate,
      { direction, carrier, facts, fault },
      { scanId, look, reader: reader?.name },
    )
    if (reader && verdict.reason !== 'storage_error') this.#repeats.remember(read, verdict)
    return verdict
  }

  present(
    tenant: string,
    lockId: string,
    presentation: Presentation,
    { direction, look }: Pick<Verdict, 'direction' | 'look'>,
  ): Verdict {
    const gate = this.gate(tenant, lockId)
    const [first] = presentation.credentials
    // By the issuer and not the lock alone, since the lock may have lost its query while the guest answered.
    const isOwn = first?.issuerId === VENUE_ISSUER
    const read = gate.lock.credentialQuery
      ? this.#parts.holders.read(tenant, gate.lock, presentation)
      : { fault: presentation.fault?.reason, facts: isOwn ? factsInCredential(first.claims) : undefined }
    return this.#judge(
      tenant,
      gate,
      { ...read, direction, carrier: 'wallet' },
      { look, quiet: first ? undefined : true },
    )
  }

  checkIn(
    principal: Principal,
    lockId: string,
    { passId, direction, scanId, look, override }: CheckIn,
  ): Verdict {
    const { guestList, passStates, verdictLog } = this.#parts
    const { tenant, name } = principal
    const gate = this.gate(tenant, lockId)
    const asked = scanId && verdictLog.ofScan(tenant, lockId, scanId)
    if (asked) return asked
    const facts = factsOf(guestList.get(tenant, passId), passStates.get(tenant, passId).generation)
    const overriding = override && !look ? { principal, remark: override } : undefined
    const shown: Shown = { direction, carrier: 'desk', facts, override: !!overriding }
    return this.#judge(tenant, gate, shown, { scanId, look: look || undefined, by: name }, overriding)
  }

  gate(tenant: string, lockId: string): Gate {
    const lock = this.#parts.locks.get(tenant, lockId)
    return { lock, event: this.#parts.events.get(tenant, lock.eventId) }
  }

  /** Of the lock's area. Where entries are counted by the day, so are heads. */
  headCount({ lock: { rules }, event }: Gate): HeadCount {
    const day = rules.entriesPer === 'day' ? eventDay(this.#parts.clock(), event) : undefined
    return this.#parts.verdictLog.headCounts.of(event.id, rules.area, day)
  }

  #judge(tenant: string, gate: Gate, shown: Shown, marks: Marks, override?: Override): Verdict {
    const { store, clock, verdictLog, holders } = this.#parts
    const { lock, event } = gate
    const { holder } = shown
    const at = clock()
    const place = { lockId: lock.id, eventId: event.id, area: lock.rules.area, day: eventDay(at, event) }
    const head = { id: newId(), at, ...place, direction: shown.direction, carrier: shown.carrier, ...marks }
    let verdict: Verdict
    try {
      verdict = store.transaction(() => {
        if (holder && !marks.look) holders.enlist(tenant, lock, holder)
        const logged = { ...head, relied: holder?.relied, ...this.#decide(tenant, gate, shown, at) }
        const recorded = this.#record(tenant, logged, override)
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

  #record(tenant: string, logged: LoggedVerdict, override?: Override): Verdict {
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

  #decide(tenant: string, gate: Gate, shown: Shown, now: number): Outcome {
    const { verdictLog, locks } = this.#parts
    const evidence = gatherEvidence(this.#parts, tenant, gate.event.id, shown)
    const history = {
      passages: evidence.pass?.id ? verdictLog.passages(tenant, gate.event.id, evidence.pass.id) : [],
      inside: this.headCount(gate).inside,
    }
    const { earlierEntry, ...decision } = decide(evidence, gate, history, now)
    return {
      ...decision,
      passId: evidence.pass?.id,
      earlierEntry: earlierEntry && {
        at: toIso(earlierEntry.at),
        lockName: locks.find(tenant, earlierEntry.lockId)?.name ?? '',
      },
    }
  }
}
