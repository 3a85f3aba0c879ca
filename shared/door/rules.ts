import { z } from 'zod'
import { line, LocalDateTime, TimeOfDay } from '../base/fields.ts'

export const OpeningHours = z.object({
  /** ISO weekdays, 1 for Monday, on which the door opens. Empty means every day. */
  days: z.array(z.number().int().min(1).max(7)).max(7).default([]),
  from: TimeOfDay,
  /** A time that is not after `from` is on the next day. */
  until: TimeOfDay,
})
export type OpeningHours = z.infer<typeof OpeningHours>

/** Who a door lets in, and when. Times are on the event's clock. */
export const Rules = z.object({
  /** Doors of one area share their entry counts and head count. Empty is the event itself; a name is an inner area. */
  area: z.literal('').or(line(100)),
  /** For an inner area: the guest must have come into the event today, and not left. */
  insideOnly: z.boolean(),
  /** Empty means every tier. Letter case does not matter. */
  tiers: z.array(line(100)).max(100),
  opensAt: LocalDateTime.nullable(),
  closesAt: LocalDateTime.nullable(),
  /** Empty means all day. */
  hours: z.array(OpeningHours).max(50),
  /** Null means no limit. */
  entries: z.number().int().min(1).max(10_000).nullable(),
  entriesPer: z.enum(['event', 'day']),
  /** Coming back after an exit does not count as another entry. */
  reentry: z.boolean(),
  waitMinutes: z.number().int().min(0).max(100_000),
  capacity: z.number().int().min(0).max(10_000_000).nullable(),
})
export type Rules = z.infer<typeof Rules>

/** Names with the same key are one area: letter case, spacing and the way that an accent is encoded do not count. */
export function areaKey(name: string): string {
  return name.normalize('NFKC').toUpperCase().toLowerCase().replaceAll(/\s+/g, ' ').trim()
}

/** One name for each inner area, as its first door spells it. */
export function innerAreasOf(doors: { rules: Rules }[]): string[] {
  const names = doors.map(({ rules }) => rules.area).filter(Boolean)
  return names.filter((name, index) => names.findIndex((one) => areaKey(one) === areaKey(name)) === index)
}

/** Each pass once, at any time. */
export const DEFAULT_RULES: Rules = {
  area: '',
  insideOnly: false,
  tiers: [],
  opensAt: null,
  closesAt: null,
  hours: [],
  entries: 1,
  entriesPer: 'event',
  reentry: false,
  waitMinutes: 0,
  capacity: null,
}
