import type { ImportOptions, ImportReport } from '../../shared/guest-lists/imports.ts'
import { hasRoom } from '../lists/lists.ts'
import type { List } from './list/read-list.ts'
import type { Plan } from './plan.ts'
import type { Job } from './prepare.ts'

export function reportOn(
  list: List,
  { counts, growth, shown }: Plan,
  { limit, details }: ImportOptions,
  room?: Job['room'],
  remembered = false,
): ImportReport {
  return {
    guests: list.guests
      .slice(0, limit)
      .map(({ name, email, tier, barcode, companions, order, fields = {} }) => ({
        name,
        email,
        tier,
        barcode,
        companions,
        order,
        fields,
      })),
    skipped: list.skipped,
    warnings: list.warnings.list(),
    source: list.source,
    counts: { guests: list.guests.length, skipped: list.skipped.length, ...counts },
    list: room && { ...room, guests: room.guests + growth, fits: hasRoom(room, growth) },
    changes: details ? { ...shown, remembered } : undefined,
    layout: details ? list.layout : undefined,
  }
}
