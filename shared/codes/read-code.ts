import type { Scan } from '../door/verdict.ts'
import { PRINTED, ROTATING } from './code-format.ts'
import type { PassFacts } from './code-header.ts'
import type { Reading } from './readings.ts'
import { findSignedCode, readingsOf, type Repaired, undoubled } from './repair/repair.ts'
import { type CheckedCode, checkSignedCode, type ScanTime, type Signers } from './signed-code.ts'
import { KNOWN_WRAPPINGS, partsOf, unwrap, type Wrapping } from './wrapping.ts'

export type ReadCode = Omit<Reading, 'pass'> & CheckedCode
export type Typed = Pick<Scan, 'code' | 'keys' | 'reader'>

/** What a door knows. Each part is asked for only by the codes that need it. */
export interface CodeSources {
  /** The events whose passes get in. */
  eventIds: string[]
  signers(): Signers
  time(): Omit<ScanTime, 'tookMs'>
  /** The pass with any form of this barcode, in the generation that the barcode was given in. */
  withTicket(code: string): PassFacts | undefined
  taughtWrappings(): Wrapping[]
}

function find(sources: CodeSources, { reader }: Typed, readings: Repaired[]): ReadCode | undefined {
  const timeOf = (): ScanTime => ({ ...sources.time(), tookMs: reader?.tookMs ?? 0 })
  // A repair is a guess, so it counts only if the venue's signature then verifies.
  let refused: ReadCode | undefined
  for (const { format, body, ...repaired } of findSignedCode(readings, [PRINTED, ROTATING])) {
    const carrier = format === PRINTED ? 'printed' : 'rotating'
    const read: ReadCode = {
      ...repaired,
      carrier,
      ...checkSignedCode(sources.signers(), format, body, timeOf),
    }
    if (read.facts) return read
    refused ??= read
  }
  // A barcode has no signature to confirm a guess, so only what was really sent is looked up.
  for (const reading of readings) {
    const facts = sources.withTicket(reading.code)
    if (facts) return { ...reading, carrier: 'barcode', facts }
  }
  return refused
}

/** Comes last, so that a code which is known as it stands pays nothing for it. */
function findWrapped(sources: CodeSources, readings: Repaired[]): ReadCode | undefined {
  if (readings.length === 0) return undefined
  const wrappings = [...KNOWN_WRAPPINGS, ...sources.taughtWrappings()]
  const found = readings.flatMap((reading) => {
    const parts = partsOf(reading.code)
    const barcodes = new Set(wrappings.flatMap((one) => unwrap(one, parts)))
    return [...barcodes]
      .flatMap((barcode) => sources.withTicket(barcode) ?? [])
      .map((facts) => ({ reading, facts }))
  })
  const own = found.filter(({ facts }) => sources.eventIds.includes(facts.eventId))
  const [first, ...others] = own.length > 0 ? own : found
  // A code that could be either of two guests' is neither's.
  if (!first || others.some(({ facts }) => facts.passId !== first.facts.passId)) return undefined
  return { ...first.reading, carrier: 'barcode', facts: first.facts }
}

/** A UPC-A and the EAN-13 with a 0 in front are the same bars, and a reader sends either. */
function otherEanForms(readings: Repaired[]): Repaired[] {
  return readings.flatMap((reading) => {
    const digits = /^0?(\d{12})$/.exec(reading.code)?.[1] ?? ''
    const sum = [...digits].reduce((total, digit, at) => total + Number(digit) * (at % 2 ? 1 : 3), 0)
    if (!digits || sum % 10 !== 0) return []
    return { ...reading, code: digits === reading.code ? `0${digits}` : digits }
  })
}

/** Finds the pass in whatever a scanner sent. It decides nothing. */
export function readCode(sources: CodeSources, typed: Typed): ReadCode {
  const readings = readingsOf(typed)
  return (
    find(sources, typed, readings) ??
    find(sources, typed, undoubled(readings)) ??
    find(sources, typed, otherEanForms(readings)) ??
    findWrapped(sources, [...readings, ...undoubled(readings)]) ?? {
      code: typed.code,
      repairs: [],
      fault: 'unknown_code',
    }
  )
}
