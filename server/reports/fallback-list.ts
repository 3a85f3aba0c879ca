import { toIso } from '../../shared/base/clock.ts'
import { type FallbackGuest, type FallbackList, MAX_FALLBACK_GUESTS } from '../../shared/door/reports.ts'
import { listId } from '../lists/lists.ts'
import { keysOf } from '../watch-list/entries.ts'
import { ALSO_ADMITTED, guestsOf, OWN, type ReportedGuest } from './guests.ts'
import type { Snapshot } from './snapshot.ts'

const BARCODE_END = 6
const ADMITTED = `(${OWN} OR ${ALSO_ADMITTED})`
const NAMED = `SELECT count(*) FROM passes WHERE ${ADMITTED} AND search <> ''`

const WATCHED = 'SELECT key FROM watch_keys WHERE tenant = @tenant'

interface Line extends FallbackGuest {
  /** The pass's id, if the watch list has its name or address. The entry may have ended, or be a namesake's. */
  mayBeWatched?: string
}

function listsOf({ subject }: Snapshot, { eventId, lists }: ReportedGuest): FallbackGuest['lists'] {
  if (lists.length === 0) return undefined
  return lists.map((name) => {
    const until = subject.cutOffs.get(listId(eventId, name))
    return { name, until: until === undefined ? undefined : toIso(until) }
  })
}

function lineOf(snapshot: Snapshot, guest: ReportedGuest): FallbackGuest {
  const { eventId, name, tier, barcode, status, arrivedAt, inside } = guest
  return {
    name,
    tier: tier ?? undefined,
    lists: listsOf(snapshot, guest),
    seasonPass: eventId === snapshot.subject.event.id ? undefined : true,
    barcodeEnd: barcode?.slice(-BARCODE_END),
    status,
    presence: inside ? 'inside' : arrivedAt === undefined ? 'expected' : 'left',
  }
}

/** Erased guests have no name to look up, and are left out. Returns undefined if there are too many guests. */
export function fallbackList(
  snapshot: Snapshot,
  locale: string,
): (Omit<FallbackList, 'guests'> & { guests: Line[] }) | undefined {
  if (snapshot.count(NAMED) > MAX_FALLBACK_GUESTS) return undefined
  const { compare } = new Intl.Collator(locale, { numeric: true })
  const watched = new Set([...snapshot.rows<{ key: string }>(WATCHED)].map(({ key }) => key))
  const isListed = ({ name, email }: ReportedGuest): boolean =>
    keysOf({ name, email: email ?? undefined }).some((key) => watched.has(key))
  const guests = [...guestsOf(snapshot, ADMITTED)]
    .filter(({ name }) => name)
    .sort((a, b) => compare(a.name, b.name))
    .map((guest) => ({ ...lineOf(snapshot, guest), mayBeWatched: isListed(guest) ? guest.id : undefined }))
  return { at: toIso(snapshot.subject.now), guests }
}
