import type { Scan, Verdict } from '../../shared/verdict.ts'
import { toIso } from '../base/clock.ts'
import { newId } from '../base/random.ts'
import { Signal } from '../base/signal.ts'
import type { Events } from '../events/events.ts'
import type { CodeReader } from '../passes/code-reader.ts'
import { factsInCredential } from '../passes/pass-credential.ts'
import type { PassStates } from '../passes/pass-states.ts'
import type { Storage } from '../store/storage.ts'
import { isStorageFault } from '../store/store.ts'
import type { Presentation } from '../verifier/presentation.ts'
import { decide, type Gate } from './decide.ts'
import { gatherEvidence, type Shown } from './evidence.ts'
import type { Locks } from './locks.ts'
import { Repeats } from './repeats.ts'
import type { LoggedVerdict, VerdictLog } from './verdict-log.ts'

interface Parts extends Storage {
  events: Events
  locks: Locks
  passStates: PassStates
  codeReader: CodeReader
  verdictLog: VerdictLog
}

type Marks = Pick<LoggedVerdict, 'scanId' | 'quiet' | 'reader'>
type Outcome = Pick<LoggedVerdict, 'decision' | 'reason' | 'passId' | 'earlierEntry'>

/**
 * A pass's state is read, the decision made and the verdict written in one transaction with no await inside. That
 * is why a pass gets in once however many scans race, and why a revocation counts from the next scan.
 */
export class Door {
  /** Emits a verdict after it is on disk, or else a `storage_error`. */
  readonly announced = new Signal<Verdict>()
  readonly #parts: Parts
  readonly #repeats: Repeats

  constructor(parts: Parts) {
    this.#parts = parts
    this.#repeats = new Repeats(parts.clock)
  }

  scan(tenant: string, lockId: string, scan: Scan): Verdict {
    const { direction, scanId, reader } = scan
    const gate = this.#gate(tenant, lockId)
    const asked = scanId && this.#parts.verdictLog.ofScan(tenant, lockId, scanId)
    if (asked) return asked

    const { code, carrier, facts, fault } = this.#parts.codeReader.read(tenant, scan, gate.event.id)
    // By the pass and not the text, since a rotating code changes while it is held up.
    const read = [
      lockId,
      direction,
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
      { scanId, reader: reader?.name },
    )
    if (reader && verdict.reason !== 'storage_error') this.#repeats.remember(read, verdict)
    return verdict
  }

  present(tenant: string, lockId: string, { claims, fault }: Presentation): Verdict {
    const facts = claims && factsInCredential(claims)
    const shown: Shown = { direction: 'in', carrier: 'wallet', fault: fault?.reason, facts }
    return this.#judge(tenant, this.#gate(tenant, lockId), shown, { quiet: claims ? undefined : true })
  }

  #gate(tenant: string, lockId: string): Gate {
    const lock = this.#parts.locks.get(tenant, lockId)
    return { lock, event: this.#parts.events.get(tenant, lock.eventId) }
  }

  #judge(tenant: string, gate: Gate, shown: Shown, marks: Marks): Verdict {
    const { store, clock, verdictLog } = this.#parts
    const { direction, carrier } = shown
    const head = { id: newId(), at: clock(), lockId: gate.lock.id, direction, carrier, ...marks }
    let verdict: Verdict
    try {
      verdict = store.transaction(() => {
        const logged = { ...head, ...this.#decide(tenant, gate, shown) }
        verdictLog.record(tenant, logged)
        return verdictLog.describe(tenant, logged)
      })
    } catch (error) {
      if (!isStorageFault(error)) throw error
      verdict = verdictLog.describe(tenant, { ...head, decision: 'deny', reason: 'storage_error' })
    }
    this.announced.emit(verdict)
    return verdict
  }

  #decide(tenant: string, gate: Gate, shown: Shown): Outcome {
    const { verdictLog, locks, passStates } = this.#parts
    const evidence = gatherEvidence(passStates, tenant, shown)
    const history = evidence.pass ? verdictLog.historyOf(tenant, evidence.pass.id) : { passages: [] }
    const { earlierEntry, ...decision } = decide(evidence, gate, history)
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
