import { ticketKey } from '../../../shared/codes/link-key.ts'
import type { SkippedRow } from '../../../shared/guest-lists/imports.ts'
import type { Warnings } from '../warnings.ts'
import { nameKey } from './cells.ts'
import type { ListRow } from './row-reader.ts'
import { skip } from './skips.ts'

const EXACT_DIGITS = 15
const LONG_NUMBER = /^[1-9]\d{15,}$/
const ZEROED = /^[1-9]\d{14}0+$/

/**
 * A spreadsheet that writes a long number in full has zeros for all digits past the fifteenth. One such barcode may be
 * chance, but not all of them, if that takes three zeros or more.
 */
function areZeroed(guests: ListRow[]): boolean {
  const long = guests.flatMap(({ barcode = '' }) => (LONG_NUMBER.test(barcode) ? [barcode] : []))
  const zeros = long.reduce((sum, barcode) => sum + barcode.length - EXACT_DIGITS, 0)
  return zeros >= 3 && long.every((barcode) => ZEROED.test(barcode))
}

/** Runs the checks that need the whole list. Returns the guests who stay, and adds the others to `skipped`. */
export function checkBarcodes(
  guests: ListRow[],
  excluded: ListRow[],
  skipped: SkippedRow[],
  warnings: Warnings,
): ListRow[] {
  const zeroed = areZeroed(guests)
  const byBarcode = new Map<string, ListRow>()
  const byKey = new Map<string, ListRow>()
  const people = new Set<string>()

  function faultOf(guest: ListRow): SkippedRow | undefined {
    const { row, name, email = '', barcode } = guest
    if (!barcode) {
      const person = `${nameKey(name)}\n${email.toLowerCase()}`
      if (people.has(person)) warnings.add('identical_rows', { row })
      people.add(person)
      return undefined
    }
    if (ZEROED.test(barcode)) {
      if (zeroed) return skip(row, 'rounded_barcode', name, barcode)
      if (barcode.length >= EXACT_DIGITS + 3) warnings.add('maybe_rounded', { row })
    }
    const key = ticketKey(barcode)
    const rival = byKey.get(key)
    const twin =
      rival &&
      (rival.barcode === barcode || nameKey(rival.name) === nameKey(name) ? rival : byBarcode.get(barcode))
    if (twin) return skip(row, 'duplicate_barcode', name, String(twin.row))
    if (rival) {
      warnings.add('shared_key', { row })
      byBarcode.set(barcode, guest)
    } else byKey.set(key, guest)
    return undefined
  }

  const kept = guests.filter((guest) => {
    const fault = faultOf(guest)
    if (fault) skipped.push(fault)
    return !fault
  })
  for (const { row, barcode } of excluded) {
    if (barcode && byKey.has(ticketKey(barcode))) warnings.add('conflicting_status', { row })
  }
  return kept
}
