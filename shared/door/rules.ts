import { z } from 'zod'
import { line, LocalDateTime, TimeOfDay } from '../base/fields.ts'

export const OpeningHours = z.object({
  days: z
    .array(z.number().int().min(1).max(7))
    .max(7)
    .default([])
    .describe('ISO weekdays, 1 for Monday, on which the door opens. Empty means every day.'),
  from: TimeOfDay,
  until: TimeOfDay.describe('A time that is not after `from` is on the next day.'),
})
export type OpeningHours = z.infer<typeof OpeningHours>

/** Who a door lets in, and when. Times are on the event's clock. */
export const Rules = z.object({
  area: z
    .literal('')
    .or(line(100))
    .describe(
      'Doors of one area share their entry counts and head count. Empty is the event itself; a name is an inner area.',
    ),
  insideOnly: z
    .boolean()
    .describe('For an inner area: the guest must have come into the event today, and not left.'),
  tiers: z.array(line(100)).max(100).describe('Empty means every tier. Letter case does not matter.'),
  lists: z
    .array(line(100))
    .max(100)
    .describe(
      'The guest must be on one of these lists, and come before its cut-off. Empty asks for none. Letter case does not matter.',
    ),
  opensAt: LocalDateTime.nullable().describe("On the event's clock, such as 2027-03-01T19:30."),
  closesAt: LocalDateTime.nullable().describe('The first minute at which the door is closed.'),
  hours: z.array(OpeningHours).max(50).describe('Empty means all day.'),
  entries: z.number().int().min(1).max(10_000).nullable().describe('Null means no limit.'),
  entriesPer: z.enum(['event', 'day']).describe("A day ends at the event's `dayEndsAt`."),
  reentry: z.boolean().describe('Coming back after an exit does not count as another entry.'),
  waitMinutes: z
    .number()
    .int()
    .min(0)
    .max(100_000)
    .describe('The least time between two entries of one pass.'),
  capacity: z
    .number()
    .int()
    .min(0)
    .max(10_000_000)
    .nullable()
    .describe('The most guests in the area at once. Null means no limit.'),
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
  lists: [],
  opensAt: null,
  closesAt: null,
  hours: [],
  entries: 1,
  entriesPer: 'event',
  reentry: false,
  waitMinutes: 0,
  capacity: null,
}
