import type { ImportOptions, ImportReport, PassChanges } from '../../shared/guest-lists/imports.ts'
import type { List } from './list/read-list.ts'

export function reportOn(list: List, changes: PassChanges, { limit, details }: ImportOptions): ImportReport {
  return {
    guests: list.guests
      .slice(0, limit)
      .map(({ name, email, tier, barcode, companions }) => ({ name, email, tier, barcode, companions })),
    skipped: list.skipped,
    warnings: list.warnings.list(),
    source: list.source,
    counts: { guests: list.guests.length, skipped: list.skipped.length, ...changes },
    layout: details ? list.layout : undefined,
  }
}
