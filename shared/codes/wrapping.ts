import { z } from 'zod'

export const MAX_SCAN_LENGTH = 1100
/** One scan is worth only so many guesses, and so many look-ups. */
const MAX_CANDIDATES = 48
/** What stands between the cells of a barcode that is made of two columns. */
export const JOINT = '-'

const mark = z.string().max(MAX_SCAN_LENGTH)
const name = z.string().max(MAX_SCAN_LENGTH)

const Part = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('text') }),
  z.object({ kind: z.literal('path') }),
  z.object({ kind: z.literal('parameter'), name }),
  z.object({ kind: z.literal('json'), keys: z.array(name).max(8) }),
])
export type Part = z.infer<typeof Part>

const Place = z.object({
  part: Part.describe("The whole text, a link's path or parameter, or a member of JSON."),
  before: mark.default('').describe('What stands just before the value.'),
  after: mark.default('').describe('What stands just after it.'),
  moreBefore: z.boolean().default(false).describe('Any text may come before `before`.'),
  moreAfter: z.boolean().default(false).describe('Any text may follow `after`.'),
  padded: z.boolean().optional().describe('Zeros before the value are no part of it.'),
  length: z.number().int().min(1).max(MAX_SCAN_LENGTH).optional().describe('Where no mark sets it off.'),
})
export type Place = z.infer<typeof Place>

/** How a shop's QR text holds a pass's barcode. It leads only to barcodes that open the door by themselves too. */
export const Wrapping = z.object({
  places: z.array(Place).min(1).max(2).describe(`Two values are joined by \`${JOINT}\`.`),
  minLength: z.number().int().min(1).max(MAX_SCAN_LENGTH).default(1),
  frame: z
    .object({ before: mark, after: mark })
    .optional()
    .describe('What every barcode of the list has around the value, and the ticket has not.'),
})
export type Wrapping = z.infer<typeof Wrapping>

function wholeOf(part: Part): Place {
  return { part, before: '', after: '', moreBefore: false, moreAfter: false }
}

export function linkIn(text: string): URL | null {
  // Phones read wrappings too, and `URL.parse` came only with Safari 18.
  try {
    return /^[a-z][a-z\d+.-]*:\/\//i.test(text) ? new URL(text) : null
  } catch {
    return null
  }
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path)
  } catch {
    return path
  }
}

function* linkParts({ search, hash, pathname }: URL): Generator<[Part, string]> {
  // No code has a space, so a plus sign is one of Base64's.
  for (const query of [search, hash.replace(/^#(.*\?)?/, '')]) {
    for (const [name, value] of new URLSearchParams(query.replaceAll('+', '%2B')))
      if (value) yield [{ kind: 'parameter', name }, value]
  }
  yield [{ kind: 'path' }, decoded(pathname)]
}

function* members(value: unknown, keys: string[]): Generator<[Part, string]> {
  if (typeof value === 'string' || Number.isSafeInteger(value)) yield [{ kind: 'json', keys }, String(value)]
  else if (value && typeof value === 'object' && keys.length < 8)
    for (const [key, member] of Object.entries(value)) yield* members(member, [...keys, key])
}

function jsonIn(text: string): unknown {
  try {
    return /^[{[]/.test(text) ? JSON.parse(text) : undefined
  } catch {
    return undefined
  }
}

/** Each part of a scanned text with what it holds, the whole text last. */
export function partsOf(text: string): [Part, string][] {
  const link = linkIn(text)
  return [...(link ? linkParts(link) : members(jsonIn(text), [])), [{ kind: 'text' }, text]]
}

function nameOf(part: Part): string {
  return JSON.stringify([part.kind, 'name' in part && part.name, 'keys' in part && part.keys])
}

export function positionsOf(mark: string, text: string): number[] {
  const found: number[] = []
  for (let at = text.indexOf(mark); at >= 0; at = at < text.length ? text.indexOf(mark, at + 1) : -1)
    found.push(at)
  return found
}

/** A mark may also be in the value or in a signature, so each place where it stands is tried. */
function cut(text: string, { before, after, moreBefore, moreAfter, length }: Place, min: number): string[] {
  const starts = positionsOf(before, text).filter((at) => moreBefore || at === 0)
  const ends = positionsOf(after, text).filter((at) => moreAfter || at + after.length === text.length)
  const values: string[] = []
  for (const start of starts.map((at) => at + before.length)) {
    for (const end of length ? ends.filter((at) => at === start + length) : ends) {
      if (end - start >= min && values.push(text.slice(start, end)) === MAX_CANDIDATES) return values
    }
  }
  return values
}

function valuesAt(place: Place, parts: [Part, string][], minLength = 1): string[] {
  const wanted = nameOf(place.part)
  const values = parts.flatMap(([part, text]) => (nameOf(part) === wanted ? cut(text, place, minLength) : []))
  return place.padded ? values.map((value) => value.replace(/^0+(?=.)/, '')) : values
}

/** The barcodes that a scanned text may stand for. */
export function unwrap({ places, minLength, frame }: Wrapping, parts: [Part, string][]): string[] {
  const [first = [], second] = places.map((place) => valuesAt(place, parts, minLength))
  const values = second ? first.flatMap((one) => second.map((other) => one + JOINT + other)) : first
  return [...new Set(values)]
    .slice(0, MAX_CANDIDATES)
    .map((value) => (frame ? frame.before + value + frame.after : value))
}

/** Every door knows these without being taught. */
export const KNOWN_WRAPPINGS: Wrapping[] = [
  // Event Tickets for WordPress: a link with the ticket's number and its secret.
  { places: [wholeOf({ kind: 'parameter', name: 'security_code' })], minLength: 8 },
  // alf.io: a UUID, and a signature that only the shop can check.
  { places: [{ ...wholeOf({ kind: 'text' }), after: '/', moreAfter: true, length: 36 }], minLength: 36 },
]
