import type { Lock } from '../../shared/locks.ts'
import type { Scan, Verdict } from '../../shared/verdict.ts'
import { toIso } from '../base/clock.ts'
import { newId } from '../base/random.ts'
import { Signal } from '../base/signal.ts'
import type { Storage } from '../store/storage.ts'
import { isStorageFault } from '../store/store.ts'
import type { Presentation } from '../verifier/presentation.ts'
import { decide, type Evidence } from './decide.ts'
import { type EvidenceSources, scanEvidence, walletEvidence } from './evidence.ts'
import type { Locks } from './locks.ts'
import type { LoggedVerdict, VerdictLog } from './verdict-log.ts'

interface Parts extends Storage, EvidenceSources {
  locks: Locks
  verdictLog: VerdictLog
}

type Marks = Pick<LoggedVerdict, 'direction' | 'scanId' | 'quiet'>

/**
 * Evidence, decision and commit happen in one transaction with no await between them. That is why a pass gets
 * in once however many scans race, and why a revocation counts from the next scan.
 */
export class Door {
  /** Emits a verdict after it is on disk, or else a `storage_error`. */
  readonly announced = new Signal<Verdict>()
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  scan(tenant: string, lockId: string, { code, direction, scanId }: Scan): Verdict {
    const lock = this.#parts.locks.get(tenant, lockId)
    const repeated = scanId && this.#parts.verdictLog.ofScan(tenant, lockId, scanId)
    if (repeated) return repeated
    const gather = (): Evidence => ({ ...scanEvidence(this.#parts, tenant, lock, code), direction })
    return this.#judge(tenant, lock, gather, { direction, scanId })
  }

  present(tenant: string, lockId: string, presentation: Presentation): Verdict {
    const lock = this.#parts.locks.get(tenant, lockId)
    const gather = (): Evidence => walletEvidence(this.#parts, tenant, presentation)
    return this.#judge(tenant, lock, gather, {
      direction: 'in',
      quiet: presentation.claims ? undefined : true,
    })
  }

  #judge(tenant: string, lock: Lock, gather: () => Evidence, marks: Marks): Verdict {
    const { store, clock, verdictLog } = this.#parts
    const head = { ...marks, id: newId(), at: clock(), lockId: lock.id }
    let verdict: Verdict
    try {
      verdict = store.transaction(() => {
        const logged = { ...head, ...this.#decide(tenant, lock, gather()) }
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

  #decide(
    tenant: string,
    lock: Lock,
    evidence: Evidence,
  ): Omit<LoggedVerdict, keyof Marks | 'id' | 'at' | 'lockId'> {
    const { verdictLog, locks } = this.#parts
    const history = evidence.pass ? verdictLog.historyOf(tenant, evidence.pass.id) : { passages: [] }
    const { earlierEntry, ...decision } = decide(evidence, lock, history)
    return {
      ...decision,
      carrier: evidence.carrier,
      passId: evidence.pass?.id,
      earlierEntry: earlierEntry && {
        at: toIso(earlierEntry.at),
        lockName: locks.find(tenant, earlierEntry.lockId)?.name ?? '',
      },
    }
  }
}
