import { toIso } from '../../shared/base/clock.ts'
import { type FallbackGuest, type FallbackList, MAX_FALLBACK_GUESTS } from '../../shared/door/reports.ts'
import { guestsOf } from './guests.ts'
import type { Snapshot } from './snapshot.ts'

const BARCODE_END = 6
const NAMED = "SELECT count(*) FROM passes WHERE event_id = @eventId AND search <> ''"

/** Erased guests have no name to look up, and are left out. Returns undefined if there are too many guests. */
export function fallbackList(snapshot: Snapshot, locale: string): FallbackList | undefined {
  if (snapshot.count(NAMED) > MAX_FALLBACK_GUESTS) return undefined
  const { compare } = new Intl.Collator(locale, { numeric: true })
  const guests = [...guestsOf(snapshot)]
    .filter(({ name }) => name)
    .sort((a, b) => compare(a.name, b.name))
    .map(({ name, tier, barcode, status, arrivedAt, inside }): FallbackGuest => ({
      name,
      tier: tier ?? undefined,
      barcodeEnd: barcode?.slice(-BARCODE_END),
      status,
      presence: inside ? 'inside' : arrivedAt === undefined ? 'expected' : 'left',
    }))
  return { at: toIso(snapshot.subject.now), guests }
}
