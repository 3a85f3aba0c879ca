import { sha256 } from '@noble/hashes/sha2.js'
import { utf8ToBytes } from '@noble/hashes/utils.js'
import { z } from 'zod'
import { HOUR } from '../base/clock.ts'
import { Wrapping } from '../codes/wrapping.ts'
import { Door } from '../door/doors.ts'
import type { StepKind } from '../door/steps.ts'
import type { EntryCounts } from '../door/visit.ts'
import { VenueEvent } from '../events/events.ts'
import type { Fields } from '../passes/fields.ts'
import type { PassStatus } from '../passes/passes.ts'
import { RollCall } from '../roll-call/roll-call.ts'
import { PriceList } from '../walk-ups/walk-ups.ts'

/** Guests are still leaving after an event's end, and may have to be called by name. */
export const KEPT_AFTER_END = 3 * HOUR
export const MAX_WAIT_SECONDS = 25
export const MARK_LENGTH = 6

const BARCODE_DIGEST_LENGTH = 12
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_'

export const CodeKey = z.object({
  tag: z.string().describe("As in a code's header, in hexadecimal."),
  key: z.string().describe('The 32 bytes of the public Ed25519 key, in hexadecimal.'),
  lost: z
    .object({ number: z.int(), keepsPasses: z.boolean() })
    .optional()
    .describe('A removed computer held it, so its signature counts only where the pass confirms it.'),
})
export type CodeKey = z.infer<typeof CodeKey>

/** What is the same for all guests, and seldom changes. Times are milliseconds on the server's clock. */
export const CopyHead = z.object({
  door: Door,
  event: VenueEvent,
  salt: z.string().describe('For the digests of barcodes.'),
  keys: z.array(CodeKey),
  wrappings: z.array(Wrapping).describe('Those that staff have taught.'),
  events: z
    .array(
      z.object({
        id: z.string(),
        keyBoundOnly: z.boolean(),
        cutOffs: z.array(z.object({ name: z.string(), until: z.number() })),
      }),
    )
    .describe('The event, then those that it also admits, each with its lists that close.'),
  doors: z
    .array(z.object({ id: z.string(), name: z.string(), entriesPer: Door.shape.rules.shape.entriesPer }))
    .describe("The event's doors."),
  watched: z
    .array(z.object({ id: z.string(), until: z.number().optional() }))
    .describe('The passes that the watch list stops.'),
  rollCall: RollCall.extend({ ids: z.array(z.string()), unnamed: z.number() })
    .optional()
    .describe('The one that is running. `ids` are all those that it was started under.'),
  prices: PriceList.optional().describe('A payment step needs the currency.'),
  computers: z.array(z.string()).describe("The addresses of the venue's other computers."),
  wipeAt: z.number().optional().describe('When the phone forgets its copy, in contact or not.'),
})
export type CopyHead = z.infer<typeof CopyHead>

/** What comes with every answer. */
export const CopyPulse = z.object({
  now: z.number().describe("The server's time as it answers."),
  walletClock: z.object({ offset: z.number(), drift: z.number() }),
  day: z.string().describe("The event's day that the counts are of."),
  inside: z.int().describe("In the door's area, with clicks and corrections."),
  insideEvent: z.int().describe('The same for the whole event.'),
  arrived: z.int().describe("How many passes have entered the door's area."),
  clicks: z.string().describe("The marks of the event's newest clicks, which the counts contain."),
})
export type CopyPulse = z.infer<typeof CopyPulse>

export interface CopiedVisit extends EntryCounts {
  /** The area's key. */
  area: string
  /** By an exit, or because everyone was checked out. */
  hasLeft: boolean
  /** The last entry's time and door. */
  cameAt: number
  lockId: string
  /** The counts of the day that `cameAt` is in. */
  thatDay: EntryCounts
}

/** What was answered is left out. */
export type CopiedAnswer = [stepId: string, kind: StepKind, textMark: string, at: number, isUsed: boolean]

/** What most passes lack. */
interface Particulars {
  /** Left out for a pass of the door's own event, and for one that the server has not been told of. */
  eventId?: string
  /** The server knows its state or its entries, but not its guest. Its code says the event and the tier. */
  unlisted?: true
  /** Its guest has been erased. The row stays, nameless, so that the door still knows the pass. */
  erased?: true
  walkUp?: true
  /** Left out if it is `valid`. */
  status?: Exclude<PassStatus, 'valid'>
  /** These are left out if they are 0. */
  generation?: number
  barcodeGeneration?: number
  /** If the barcode is a link with a key in it: the digest of the whole link. */
  link?: string
  /** If its barcode has let it in: of two passes with one barcode, the lower number is meant. */
  barcodeUsed?: number
  lists?: string[]
  listOnly?: true
  /** The same for all passes of a party. */
  party?: string
  /** Those that verdicts show. */
  fields?: Fields
  /** Stand-ins for the fields that steps go by, which tell only whom a step is for. Never shown. */
  stepFields?: Fields
  /** Old enough, too young, or the dates from which that may be so and is so. Left out if it cannot be told. */
  ofAge?: boolean | [maybe: string, surely: string]
  /** The first entry, if that is not the last. */
  arrivedAt?: number
  /** Newest first. */
  answers?: CopiedAnswer[]
  /** The latest tick that says "safe", unless the guest has come in again since. */
  safe?: { rollCallId: string; at: number; by: string }
  /** Everyone was checked out during the running roll call, which says nothing of who is safe. */
  stillCalled?: true
  /** Which removed computers may have made its codes. `objectionToLostKey` reads it. */
  lostKeys?: string[]
  /** The stamp of each computer's last entry, exit or stop of the pass. A deed hands it back, as what the phone knew. */
  knew?: string[]
  /** The marks of the entries, exits, undoings and ticks that the row contains. `contains` reads it. */
  marks?: string
}

export interface CopiedPass extends Particulars {
  id: string
  name: string
  tier?: string
  /** The digest of the barcode's `ticketKey`. */
  barcode?: string
  visits: CopiedVisit[]
}

type PackedVisit = [
  area: string,
  cameAt: number,
  lockId: string,
  hasLeft: 0 | 1,
  entries: number,
  returns: number,
  overnights: number,
  entriesThatDay: number,
  returnsThatDay: number,
]

/** A pass as it is sent and stored. Empty text stands for nothing. */
export type PassRow = [
  id: string,
  name: string,
  tier: string,
  barcode: string,
  particulars?: Particulars,
  ...visits: PackedVisit[],
]

const PassRows = z.array(z.custom<PassRow>()).describe('Each begins with the id, the name and the tier.')

const Ended = z.object({ state: z.literal('ended') }).describe('The event is over. The phone wipes its copy.')
const Stale = z
  .object({ state: z.literal('stale') })
  .describe('The cursor leads nowhere, as after a restore. The phone starts again.')

export const CopyStart = z.discriminatedUnion('state', [
  z.object({
    state: z.literal('ok'),
    head: CopyHead,
    pulse: CopyPulse,
    cursor: z.string().describe('For each page, and then for the first changes.'),
    pages: z.int().describe('They are numbered from 0.'),
    passes: z.int().describe('About how many rows they hold.'),
  }),
  Ended,
])
export type CopyStart = z.infer<typeof CopyStart>

export const CopyPage = z.discriminatedUnion('state', [
  z.object({ state: z.literal('ok'), rows: PassRows }),
  Stale,
  Ended,
])
export type CopyPage = z.infer<typeof CopyPage>

export const CopyChanges = z.discriminatedUnion('state', [
  z.object({
    state: z.literal('ok'),
    cursor: z.string(),
    head: CopyHead.optional().describe('Given if it has changed.'),
    pulse: CopyPulse,
    rows: PassRows,
    gone: z.array(z.string()).describe('The ids of rows to drop.'),
    more: z.boolean().describe('The copy is not current yet. Ask again at once.'),
  }),
  Stale,
  Ended,
])
export type CopyChanges = z.infer<typeof CopyChanges>

export function packPass({ id, name, tier = '', barcode = '', visits, ...rest }: CopiedPass): PassRow {
  if (visits.length === 0 && Object.values(rest).every((value) => value === undefined))
    return [id, name, tier, barcode]
  const packed = visits.map(
    ({ area, cameAt, lockId, hasLeft, entries, returns, overnights, thatDay }): PackedVisit => [
      area,
      cameAt,
      lockId,
      hasLeft ? 1 : 0,
      entries,
      returns,
      overnights,
      thatDay.entries,
      thatDay.returns,
    ],
  )
  return [id, name, tier, barcode, rest, ...packed]
}

export function unpackPass([id, name, tier, barcode, particulars, ...packed]: PassRow): CopiedPass {
  const visits = packed.map(([area, cameAt, lockId, hasLeft, entries, returns, overnights, ...day]) => ({
    ...{ area, cameAt, lockId, hasLeft: !!hasLeft, entries, returns, overnights },
    thatDay: { entries: day[0], returns: day[1], overnights: 0 },
  }))
  return { ...particulars, id, name, tier: tier || undefined, barcode: barcode || undefined, visits }
}

/** Gives SHA-256 in base64url. The server passes its own, which is faster. */
export type Hash = (text: string) => string

/** A page on plain http has no WebCrypto. Only as many letters are made as are ever used. */
const plainHash: Hash = (text) => {
  const bytes = sha256(utf8ToBytes(text))
  return Array.from({ length: BARCODE_DIGEST_LENGTH }, (_, index) => {
    const [byte, bit] = [(index * 6) >> 3, (index * 6) & 7]
    return LETTERS[((((bytes[byte] ?? 0) << 8) | (bytes[byte + 1] ?? 0)) >> (10 - bit)) & 63]
  }).join('')
}

/** A phone finds a barcode by this, and cannot show it to a door. */
export function barcodeDigest(salt: string, text: string, hash = plainHash): string {
  return hash(`${salt} ${text}`).slice(0, BARCODE_DIGEST_LENGTH)
}

/** Stands for an id or a text, among the few of one row. */
export function markOf(text: string, hash = plainHash): string {
  return hash(text).slice(0, MARK_LENGTH)
}

/** What `contains` is asked for the undoing of a verdict. */
export function undoingOf(id: string): string {
  return `undone ${id}`
}

/** Whether a row's `marks` or a pulse's `clicks` hold this id: a verdict's, a scan's, a tick's or a click's. */
export function contains(marks: string | undefined, id: string): boolean {
  if (!marks) return false
  const mark = markOf(id)
  for (let at = 0; at < marks.length; at += MARK_LENGTH) if (marks.startsWith(mark, at)) return true
  return false
}

/** The page that a pass is on, so that a changed row can be stored in the old one's place. */
export function pageOf(passId: string, pages: number): number {
  let sum = 0
  for (let at = 0; at < passId.length; at++) sum = (Math.imul(sum, 31) + passId.charCodeAt(at)) >>> 0
  return sum % pages
}

/** One of a row's `lostKeys`: the computer could have printed the pass, or it bound the pass to this holder. */
export function lostKeyClaim(number: number, holder?: string): string {
  return holder === undefined ? String(number) : `${number} ${holder}`
}
