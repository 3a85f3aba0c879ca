import type { Clock } from '../../shared/base/clock.ts'
import { type CodeFormat, PRINTED, ROTATING } from '../../shared/codes/code-format.ts'
import type { Reading } from '../../shared/codes/readings.ts'
import type { Scan } from '../../shared/door/verdict.ts'
import type { CheckedCode, CodeSignatures } from './code-signatures.ts'
import { factsOf, type GuestList } from './guest-list.ts'
import { checkPrintedCode } from './printed-code.ts'
import { findSignedCode, readingsOf, type Repaired, undoubled } from './repair/repair.ts'
import { checkRotatingCode, type WalletClock } from './rotating-code.ts'

export type ReadCode = Omit<Reading, 'pass'> & CheckedCode
type Typed = Pick<Scan, 'code' | 'keys' | 'reader'>

interface Parts {
  clock: Clock
  guestList: GuestList
  codeSignatures: CodeSignatures
  walletClock: () => WalletClock
}

/** Finds the pass in whatever a scanner sent. It decides nothing. */
export class CodeReader {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** Where two events use one barcode, the first of `eventIds` that has it is meant. */
  read(tenant: string, typed: Typed, eventIds: string[] = []): ReadCode {
    const readings = readingsOf(typed)
    return (
      this.#find(tenant, typed, readings, eventIds) ??
      this.#find(tenant, typed, undoubled(readings), eventIds) ?? {
        code: typed.code,
        repairs: [],
        fault: 'unknown_code',
      }
    )
  }

  #find(tenant: string, typed: Typed, readings: Repaired[], eventIds: string[]): ReadCode | undefined {
    // A repair is a guess, so it counts only if the venue's signature then verifies.
    let refused: ReadCode | undefined
    for (const { format, body, ...repaired } of findSignedCode(readings, [PRINTED, ROTATING])) {
      const read = { ...repaired, ...this.#check(tenant, format, Buffer.from(body), typed) }
      if (read.facts) return read
      refused ??= read
    }
    // A barcode has no signature to confirm a guess, so only what was really sent is looked up.
    for (const reading of readings) {
      const pass = this.#parts.guestList.withTicket(tenant, eventIds, reading.code)
      if (pass) return { ...reading, carrier: 'barcode', facts: factsOf(pass, pass.barcodeGeneration) }
    }
    return refused
  }

  inspect(tenant: string, typed: Typed): Reading {
    const { facts, ...reading } = this.read(tenant, typed)
    if (!facts) return reading
    const { name = '', tier } = this.#parts.guestList.find(tenant, facts.passId) ?? {}
    return { ...reading, pass: { id: facts.passId, eventId: facts.eventId, name, tier } }
  }

  #check(
    tenant: string,
    format: CodeFormat,
    body: Buffer,
    { reader }: Typed,
  ): Pick<Reading, 'carrier'> & CheckedCode {
    const { codeSignatures, clock, walletClock } = this.#parts
    if (format === PRINTED) return { carrier: 'printed', ...checkPrintedCode(codeSignatures, tenant, body) }
    const time = { now: clock(), tookMs: reader?.tookMs ?? 0, walletClock: walletClock() }
    return { carrier: 'rotating', ...checkRotatingCode(codeSignatures, tenant, body, time) }
  }
}
