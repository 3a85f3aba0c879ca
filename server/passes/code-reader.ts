import type { Clock } from '../../shared/base/clock.ts'
import { type CodeFormat, PRINTED, ROTATING } from '../../shared/codes/code-format.ts'
import type { Reading } from '../../shared/codes/readings.ts'
import { KNOWN_WRAPPINGS, partsOf, unwrap } from '../../shared/codes/wrapping.ts'
import type { Scan } from '../../shared/door/verdict.ts'
import type { Events } from '../events/events.ts'
import type { CheckedCode, CodeSignatures } from './code-signatures.ts'
import { factsOf, type GuestList } from './guest-list.ts'
import { checkPrintedCode } from './printed-code.ts'
import { findSignedCode, readingsOf, type Repaired, undoubled } from './repair/repair.ts'
import { checkRotatingCode, type WalletClock } from './rotating-code.ts'
import type { Wrappings } from './wrappings.ts'

export type ReadCode = Omit<Reading, 'pass'> & CheckedCode
type Typed = Pick<Scan, 'code' | 'keys' | 'reader'>

interface Parts {
  clock: Clock
  events: Events
  guestList: GuestList
  wrappings: Wrappings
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
      this.#find(tenant, typed, undoubled(readings), eventIds) ??
      this.#unwrap(tenant, [...readings, ...undoubled(readings)], eventIds) ?? {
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

  /** Comes last, so that a code which is known as it stands pays nothing for it. */
  #unwrap(tenant: string, readings: Repaired[], eventIds: string[]): ReadCode | undefined {
    if (readings.length === 0) return undefined
    const { events, guestList, wrappings } = this.#parts
    const taught = eventIds.flatMap((id) => {
      const event = events.findShared(tenant, id)
      return event ? wrappings.of(tenant, event) : []
    })
    const found = readings.flatMap((reading) => {
      const parts = partsOf(reading.code)
      const barcodes = new Set([...KNOWN_WRAPPINGS, ...taught].flatMap((one) => unwrap(one, parts)))
      const passes = [...barcodes].flatMap((barcode) => guestList.withTicket(tenant, eventIds, barcode) ?? [])
      return passes.map((pass) => ({ reading, pass }))
    })
    const own = found.filter(({ pass }) => eventIds.includes(pass.eventId))
    const [first, ...others] = own.length > 0 ? own : found
    // A code that could be either of two guests' is neither's.
    if (!first || others.some(({ pass }) => pass.id !== first.pass.id)) return undefined
    return { ...first.reading, carrier: 'barcode', facts: factsOf(first.pass, first.pass.barcodeGeneration) }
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
