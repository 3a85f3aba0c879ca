import { z } from 'zod'
import { PassStatus } from '../passes/passes.ts'
import { AnomalyCount } from './anomalies.ts'
import { mark, REASONS } from './verdict.ts'

export const Occupancy = z.object({
  area: z.string(),
  inside: z.int(),
  capacity: z.int().nullable().describe("The highest capacity among the area's doors."),
})
export type Occupancy = z.infer<typeof Occupancy>

export const Arrivals = z.object({
  bucketMinutes: z.int(),
  buckets: z
    .array(z.object({ from: z.iso.datetime({ offset: true }), count: z.int() }))
    .describe('First entries, oldest first and without gaps.'),
})
export type Arrivals = z.infer<typeof Arrivals>

export const DoorState = z.object({
  id: z.string(),
  name: z.string(),
  area: z.string().describe('Empty for a door into the event itself.'),
  state: z.enum(['open', 'closed', 'full']),
  screens: z.int().describe('How many kiosk screens are connected to it.'),
  lastScanAt: z.iso.datetime().optional(),
  admits: z.int(),
  exits: z.int(),
  denials: z.int(),
})
export type DoorState = z.infer<typeof DoorState>

export const Dashboard = Occupancy.omit({ area: true }).extend({
  at: z.iso.datetime(),
  timeZone: z.string(),
  arrived: z.int().describe('Each guest counts once.'),
  expected: z.int().describe('Every valid pass, and anyone else who came.'),
  innerAreas: z.array(Occupancy),
  arrivals: Arrivals,
  denials: z.array(z.object({ reason: z.enum(REASONS), count: z.int() })).describe('Most frequent first.'),
  doors: z.array(DoorState),
  anomalies: AnomalyCount,
})
export type Dashboard = z.infer<typeof Dashboard>

export const MAX_SPLIT_ROWS = 200

export const GuestSplit = z.object({
  name: z.string(),
  expected: Dashboard.shape.expected,
  arrived: Dashboard.shape.arrived,
})
export type GuestSplit = z.infer<typeof GuestSplit>

export const VerdictSplit = DoorState.pick({ admits: true, exits: true, denials: true })
export type VerdictSplit = z.infer<typeof VerdictSplit>

export const Splits = z.object({
  tiers: z.array(GuestSplit).describe('The empty name stands for guests without a tier.'),
  lists: z.array(GuestSplit).describe('A guest counts on each of their lists.'),
  doors: z.array(
    VerdictSplit.extend({
      id: z.string(),
      name: z.string().optional().describe('Missing once the door is removed.'),
    }),
  ),
  scanners: z
    .array(
      VerdictSplit.extend({
        name: z.string(),
        kind: z.enum(['staff', 'device', 'screen', 'scanner', 'client']).optional(),
      }),
    )
    .describe('Who scanned. The name is empty where the verdict does not say.'),
  seasonPasses: z
    .int()
    .describe('How many of the arrivals had a pass of an event that this one also admits.'),
})
export type Splits = z.infer<typeof Splits>

export const EXPORT_TABLES = ['guests', 'entries', 'answers'] as const
export type ExportTable = (typeof EXPORT_TABLES)[number]

export const ExportQuery = z.object({ format: z.enum(['csv', 'xlsx']).default('csv') })
export type ExportFormat = z.infer<typeof ExportQuery>['format']

export const EXPORT_TYPES = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
}

export const MAX_FALLBACK_GUESTS = 5000

export const FallbackQuery = z.object({
  locale: z
    .string()
    .regex(/^[a-z]{2,3}(-[A-Z]{2})?$/, 'must be a language such as en or de-AT')
    .default('en')
    .describe('The language whose alphabet sorts the names.'),
})

export const FallbackGuest = z.object({
  name: z.string(),
  tier: z.string().optional(),
  lists: z.array(z.object({ name: z.string(), until: z.iso.datetime().optional() })).optional(),
  seasonPass: mark('The pass is of an event that this one also admits.'),
  seeStaff: mark('The watch list stops this guest.'),
  barcodeEnd: z.string().optional(),
  status: PassStatus,
  presence: z.enum(['expected', 'inside', 'left']),
})
export type FallbackGuest = z.infer<typeof FallbackGuest>

export const FallbackList = z.object({ at: z.iso.datetime(), guests: z.array(FallbackGuest) })
export type FallbackList = z.infer<typeof FallbackList>

export const MAX_KEEP_DAYS = 3650

export const ErasureSchedule = z.object({
  lastDay: z.iso
    .date('must be a date such as 2027-03-01')
    .regex(/^2/, 'must be a year from 2000 to 2999')
    .describe("The event's last day, on its own clock."),
  afterDays: z.number().int().min(1).max(MAX_KEEP_DAYS).describe('How many days after it the data is kept.'),
})
export type ErasureSchedule = z.infer<typeof ErasureSchedule>

/** The first day, on the event's clock, on which the erasure may run. */
export function dueOn({ lastDay, afterDays }: ErasureSchedule): string {
  const date = new Date(lastDay)
  date.setUTCDate(date.getUTCDate() + afterDays + 1)
  return date.toISOString().slice(0, 10)
}

export const ErasureHold = z
  .enum(['recent_entry', 'no_entry', 'clock_set_back', 'other_clocks', 'settling'])
  .describe('Why an erasure that is due has not begun.')
export type ErasureHold = z.infer<typeof ErasureHold>

export const ErasureState = z.object({
  guests: z.int(),
  erased: z.int(),
  running: z.boolean(),
  rewriteOwed: z
    .boolean()
    .describe('The database file has yet to be rewritten, and may hold fragments of what was erased.'),
  schedule: ErasureSchedule.extend({
    dueOn: z.iso.date(),
    ranAt: z.iso.datetime().optional(),
    hold: ErasureHold.optional(),
  }).optional(),
})
export type ErasureState = z.infer<typeof ErasureState>
