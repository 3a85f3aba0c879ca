import type { Principal } from '../../shared/access.ts'
import type { CheckIn } from '../../shared/desk.ts'
import { VENUE_ISSUER } from '../../shared/trust.ts'
import type { Scan, Verdict } from '../../shared/verdict.ts'
import type { Events } from '../events/events.ts'
import type { CodeReader } from '../passes/code-reader.ts'
import { factsOf } from '../passes/guest-list.ts'
import { factsInCredential } from '../passes/pass-credential.ts'
import type { Presentation } from '../verifier/presentation.ts'
import type { Gate } from './decide.ts'
import type { Shown } from './evidence.ts'
import type { HeadCount } from './head-counts.ts'
import { type Case, Judge, type JudgeParts } from './judge.ts'
import { Repeats } from './repeats.ts'

interface Parts extends JudgeParts {
  events: Events
  codeReader: CodeReader
}

/** The three ways in. Each turns what it was given into evidence for the judge. */
export class Door {
  readonly announced: Judge['announced']
  readonly recording: Judge['recording']
  readonly timed: Judge['timed']
  readonly #parts: Parts
  readonly #judge: Judge
  readonly #repeats: Repeats
  /** Scans that are waiting for the other kiosks, under each name by which a repeat would find them. */
  readonly #waiting = new Map<string, Promise<Verdict>>()

  constructor(parts: Parts) {
    this.#parts = parts
    this.#judge = new Judge(parts)
    this.announced = this.#judge.announced
    this.recording = this.#judge.recording
    this.timed = this.#judge.timed
    this.#repeats = new Repeats(parts.clock)
  }

  async scan(tenant: string, lockId: string, scan: Scan): Promise<Verdict> {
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

    const marks = { scanId, look, reader: reader?.name }
    const heard = { tenant, gate, shown: { direction, carrier, facts, fault }, marks }
    const verdict = await this.#judgeOnce(heard, reader && read)
    if (reader && verdict.reason !== 'storage_error') this.#repeats.remember(read, verdict)
    return verdict
  }

  present(
    tenant: string,
    lockId: string,
    presentation: Presentation,
    { direction, look }: Pick<Verdict, 'direction' | 'look'>,
  ): Promise<Verdict> {
    const gate = this.gate(tenant, lockId)
    const [first] = presentation.credentials
    // By the issuer and not the lock alone, since the lock may have lost its query while the guest answered.
    const isOwn = first?.issuerId === VENUE_ISSUER
    const read = gate.lock.credentialQuery
      ? this.#parts.holders.read(tenant, gate.lock, presentation)
      : { fault: presentation.fault?.reason, facts: isOwn ? factsInCredential(first.claims) : undefined }
    return this.#judge.judge({
      tenant,
      gate,
      shown: { ...read, direction, carrier: 'wallet' },
      marks: { look, quiet: first ? undefined : true },
    })
  }

  async checkIn(
    principal: Principal,
    lockId: string,
    { passId, direction, scanId, look, override }: CheckIn,
  ): Promise<Verdict> {
    const { guestList, passStates, verdictLog } = this.#parts
    const { tenant, name } = principal
    const gate = this.gate(tenant, lockId)
    const asked = scanId && verdictLog.ofScan(tenant, lockId, scanId)
    if (asked) return asked
    const facts = factsOf(guestList.get(tenant, passId), passStates.get(tenant, passId).generation)
    const overriding = override && !look ? { principal, remark: override } : undefined
    const shown: Shown = { direction, carrier: 'desk', facts, override: !!overriding }
    const marks = { scanId, look: look || undefined, by: name }
    return this.#judgeOnce({ tenant, gate, shown, marks, override: overriding })
  }

  gate(tenant: string, lockId: string): Gate {
    const lock = this.#parts.locks.getShared(tenant, lockId)
    return { lock, event: this.#parts.events.getShared(tenant, lock.eventId) }
  }

  headCount(gate: Gate): HeadCount {
    return this.#judge.headCount(gate)
  }

  #judgeOnce(heard: Case, read?: string): Promise<Verdict> {
    const { scanId } = heard.marks
    const names = [read ?? [], scanId ? `${heard.gate.lock.id} ${scanId}` : []].flat()
    const waiting = names.map((name) => this.#waiting.get(name)).find(Boolean)
    if (waiting) return waiting
    const verdict = this.#judge.judge(heard)
    if (names.length === 0) return verdict
    for (const name of names) this.#waiting.set(name, verdict)
    return verdict.finally(() => names.forEach((name) => this.#waiting.delete(name)))
  }
}
