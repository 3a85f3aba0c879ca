import { MINUTE } from '../../../shared/base/clock.ts'
import { type CopyPage, pageOf } from '../../../shared/phone/copy.ts'
import { type Cursor, earlyDigest, MAX_PAGES, rowsKey, shapeDigest, visitsDigest } from './cursor.ts'
import { type Packet, packetOf } from './packet.ts'
import { endOfJournals, entriesSince, newsSince, type Place } from './place.ts'
import type { Reading } from './reading.ts'
import { membersOf, rowsOf } from './rows.ts'
import { dateAt, nowOf, type Subject } from './subject.ts'

const PAGE_ROWS = 2000
const KEPT = 2 * MINUTE
const MAX_KEPT = 6
/** Past this, new pages are quicker than old ones and their changes. */
const MAX_ENTRIES_BEHIND = 4000

interface Edition {
  cursor: Cursor
  /** The ids on each page. */
  ids: string[][]
  pages: Map<number, Packet>
  /** No guest on a page had been erased by this place. */
  checked: Place
}

/**
 * The pages that phones are loading. A page may be read at any time after its cursor, since the changes that follow
 * replace whole rows. So each is made once, when the first phone asks for it.
 */
export class Editions {
  /** Oldest first. */
  readonly #kept = new Map<string, Edition>()

  /** A phone joins those that have just begun. */
  begin(reading: Reading, subject: Subject): { cursor: Cursor; passes: number } {
    const shape = shapeDigest(reading, subject)
    const firstDay = dateAt(nowOf(subject), subject.shape)
    const visits = visitsDigest(reading, subject)
    const edition =
      [...this.#kept.values()].findLast(
        ({ cursor }) =>
          cursor.shape === shape &&
          cursor.firstDay === firstDay &&
          cursor.visits === visits &&
          entriesSince(reading, cursor.place) <= MAX_ENTRIES_BEHIND,
      ) ??
      this.#open(reading, subject, (passes) => ({
        ...{ shape, firstDay, visits, place: endOfJournals(reading), early: earlyDigest(reading) },
        pages: Math.min(MAX_PAGES, Math.ceil(passes / PAGE_ROWS) || 1),
      }))
    return { cursor: edition.cursor, passes: edition.ids.reduce((sum, { length }) => sum + length, 0) }
  }

  page(reading: Reading, subject: Subject, cursor: Cursor, number: number): Packet {
    const edition = this.#kept.get(rowsKey(cursor)) ?? this.#open(reading, subject, () => cursor)
    const news = newsSince(reading, subject.shape.tenant, edition.checked)
    if (news.types.has('personal.erased')) edition.pages.clear()
    edition.checked = news.place
    const known = edition.pages.get(number)
    if (known) return known
    const { rows } = rowsOf(reading, subject, cursor.firstDay, edition.ids[number]?.sort() ?? [])
    const page = packetOf({ state: 'ok', rows } satisfies CopyPage)
    edition.pages.set(number, page)
    return page
  }

  #open(reading: Reading, subject: Subject, cursorFor: (passes: number) => Cursor): Edition {
    const members = membersOf(reading, subject)
    const cursor = cursorFor(members.size)
    const ids = Array.from({ length: cursor.pages }, (): string[] => [])
    for (const id of members) ids[pageOf(id, cursor.pages)]?.push(id)
    const edition = { cursor, ids, pages: new Map(), checked: endOfJournals(reading) }
    const key = rowsKey(cursor)
    this.#kept.set(key, edition)
    for (const [oldest] of this.#kept) if (this.#kept.size > MAX_KEPT) this.#kept.delete(oldest)
    setTimeout(() => this.#kept.delete(key), KEPT).unref()
    return edition
  }
}
