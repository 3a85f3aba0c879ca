import type { CodeFormat } from '../code-format.ts'
import type { Reading, Repair } from '../readings.ts'
import { allLayouts } from './layouts.ts'

export type Repaired = Pick<Reading, 'code' | 'repairs' | 'layout'>

/** No pass has a longer barcode, even with a scanner's additions, so longer texts are not repaired. */
const MAX_TEXT_LENGTH = 1100
const MAX_PREFIX_LENGTH = 32
/** Each guess costs the caller a signature check. A wrong one passes the checksum once in 65,536 times. */
const MAX_GUESSES = 2

const PADDING = /[\p{Cc}\s]/u
const AIM_AND_ECI = /^(\][A-Za-z][0-9A-Za-z])?(\\{1,2}\d{6})?/
/** Two, three or four times the same text of at least four characters, with or without a suffix in between. */
const RUNS_OF_READS = [1, 2, 3].map(
  (more) => new RegExp(`^(.{4,}?)(?:${PADDING.source}{0,4}\\1){${more}}$`, 'su'),
)
// Windows types two letters for each of these keys of the Arabic layout, and Linux one.
const LIGATURES = Object.entries({
  '\u0644\u0622': '\ufef5',
  '\u0644\u0623': '\ufef7',
  '\u0644\u0625': '\ufef9',
})

function withRepair({ code, repairs }: Repaired, repair: Repair, repairedCode: string): Repaired {
  return { code: repairedCode, repairs: repairedCode === code ? repairs : [...repairs, repair] }
}

function unpadded(text: string): string {
  let [start, end] = [0, text.length]
  while (start < end && PADDING.test(text.charAt(start))) start++
  while (start < end && PADDING.test(text.charAt(end - 1))) end--
  return text.slice(start, end)
}

/** What one read would have been, if this is several that ran together. */
function singleReads(reading: Repaired): Repaired[] {
  return RUNS_OF_READS.flatMap((run) => {
    const single = run.exec(reading.code)?.[1]
    return single ? withRepair(reading, 'doubled', single) : []
  })
}

function unprefixed(reading: Repaired): Repaired[] {
  const bare = withRepair(reading, 'prefix', reading.code.replace(AIM_AND_ECI, ''))
  return bare.code === reading.code ? [reading] : [reading, bare]
}

/** The readings of a scanner that read one code again before it had ended the first. */
export function undoubled(readings: Repaired[]): Repaired[] {
  return readings.flatMap(singleReads).flatMap(unprefixed)
}

/** What was really sent: the text and the physical keys, each without padding, and then without a standard prefix. */
export function readingsOf({ code, keys }: { code: string; keys?: string }): Repaired[] {
  const sent: Repaired[] = [{ code, repairs: [] }]
  if (keys && keys !== code) sent.push({ code: keys, repairs: ['physical_keys'] })
  return sent
    .filter((reading) => reading.code.length <= MAX_TEXT_LENGTH)
    .flatMap((reading) => unprefixed(withRepair(reading, 'control_characters', unpadded(reading.code))))
}

/** A code has a fixed length, so whatever comes before it is a prefix, however the layout has bent that. */
function tailOf(reading: Repaired, length: number): Repaired | undefined {
  if (reading.code.length < length) return undefined
  if (reading.code.length === length && /^\w+$/.test(reading.code)) return reading
  const characters = [...LIGATURES.reduce((text, [pair, one]) => text.replaceAll(pair, one), reading.code)]
  const extra = characters.length - length
  if (extra < 0 || extra > MAX_PREFIX_LENGTH) return undefined
  const code = characters.slice(extra).join('')
  return { code, repairs: extra > 0 ? [...reading.repairs, 'prefix'] : reading.repairs }
}

function* plainGuesses(tail: Repaired): Generator<Repaired> {
  yield tail
  yield withRepair(tail, 'caps_lock', tail.code.toUpperCase())
}

function* layoutGuesses(tail: Repaired, { prefix }: CodeFormat): Generator<Repaired> {
  const typed = [...tail.code]
  const start = typed.slice(0, prefix.length)
  for (const layout of allLayouts()) {
    const code = layout.undo(start) === prefix && layout.undo(typed)
    if (code) yield { ...withRepair(tail, 'layout', code), layout: layout.name }
  }
}

/** The codes of these formats that the readings could be, likeliest first. Their checksums hold; nothing else is checked. */
export function* findSignedCode(
  readings: Repaired[],
  formats: CodeFormat[],
): Generator<Repaired & { format: CodeFormat; body: Uint8Array }> {
  const tails = formats.flatMap((format) =>
    readings.flatMap((reading) => tailOf(reading, format.length) ?? []).map((tail) => ({ format, tail })),
  )
  const tried = new Set<string>()
  let found = 0
  for (const guesses of [plainGuesses, layoutGuesses]) {
    for (const { format, tail } of tails) {
      for (const guess of guesses(tail, format)) {
        if (tried.has(guess.code)) continue
        tried.add(guess.code)
        const body = format.decode(guess.code)
        if (!body) continue
        yield { ...guess, format, body }
        if (++found === MAX_GUESSES) return
      }
    }
  }
}
