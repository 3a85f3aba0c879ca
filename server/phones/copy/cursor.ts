import { z } from 'zod'
import { DAY, MINUTE } from '../../../shared/base/clock.ts'
import { sha256 } from '../../base/digest.ts'
import { isInJournals } from './place.ts'
import type { Reading } from './reading.ts'
import { dateAt, nowOf, type Subject } from './subject.ts'
import { runningRollCall } from './whereabouts.ts'

export const MAX_PAGES = 1000
/** Ages are worked out for some weeks from a copy's first day, so an older copy is made again. */
const MAX_COPY_AGE = 14 * DAY

const Text = z.string().max(100)

/** All that the server needs to know of a phone's copy. It keeps nothing itself, so a cursor outlasts a restart. */
const Cursor = z.object({
  place: z.array(z.tuple([Text, z.int().min(1), z.number()])),
  firstDay: z.iso.date(),
  pages: z.int().min(1).max(MAX_PAGES),
  /** Digests of what all rows, all visits and the early entries rested on. */
  shape: Text,
  visits: Text,
  early: Text,
  /** While all visits are being sent again: the last pass that has been. */
  sweptTo: Text.optional(),
  /** Digests of the head and the counts that the phone has. Only these differ between doors of one shape. */
  head: Text.optional(),
  counts: Text.optional(),
})
export type Cursor = z.infer<typeof Cursor>

export function digestOf(value: unknown): string {
  return sha256(JSON.stringify(value)).slice(0, 11)
}

export function cursorText(cursor: Cursor): string {
  return Buffer.from(JSON.stringify(cursor)).toString('base64url')
}

/** The same for phones whose rows are the same. */
export function rowsKey({ place, firstDay, pages, shape, visits, early, sweptTo }: Cursor): string {
  return JSON.stringify([place, firstDay, pages, shape, visits, early, sweptTo])
}

/** A restored computer has a new id, and a new version may make other rows of the same journal. */
export function shapeDigest({ store, journal, removals }: Reading, { shape }: Subject): string {
  return digestOf([shape, removals, journal.origin, store.get('PRAGMA user_version')])
}

/** What changes visits without an entry that names the pass. */
export function visitsDigest(reading: Reading, { shape: { event }, spans }: Subject): string {
  const checkOuts = reading.texts('SELECT stamp FROM check_outs WHERE event_id = @id', { id: event.id })
  const started = runningRollCall(reading, event.id)?.start.stamp ?? '~'
  const offsets = Object.entries(spans).map(([kiosk, all]) => [
    kiosk,
    all.map(({ offset }) => Math.round(offset / MINUTE)),
  ])
  return digestOf([checkOuts, checkOuts.filter((stamp) => stamp > started).length, offsets])
}

export function earlyDigest({ store }: Reading): string {
  return digestOf(store.all('SELECT origin, seq FROM journal_early'))
}

function parsed(text: string): Cursor | undefined {
  try {
    return Cursor.parse(JSON.parse(Buffer.from(text, 'base64url').toString()))
  } catch {
    return undefined
  }
}

/** Undefined if changes cannot bring that copy up to date. */
export function usableCursor(reading: Reading, subject: Subject, text: string): Cursor | undefined {
  const cursor = parsed(text)
  if (cursor?.shape !== shapeDigest(reading, subject) || !isInJournals(reading, cursor.place))
    return undefined
  const [now, { shape }] = [nowOf(subject), subject]
  const isRecent =
    cursor.firstDay <= dateAt(now, shape) && cursor.firstDay >= dateAt(now - MAX_COPY_AGE, shape)
  return isRecent || !shape.age ? cursor : undefined
}
