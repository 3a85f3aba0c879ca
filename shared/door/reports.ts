import { z } from 'zod'
import type { PassStatus } from '../passes/passes.ts'
import type { AnomalyCount } from './anomalies.ts'
import type { Reason } from './verdict.ts'

export interface Occupancy {
  /** Empty for the event itself. */
  area: string
  inside: number
  /** The highest that one of the area's doors sets. */
  capacity: number | null
}

export interface Arrivals {
  bucketMinutes: number
  /** First entries, oldest first and without gaps. */
  buckets: { from: string; count: number }[]
}

export interface DoorState {
  id: string
  name: string
  area: string
  state: 'open' | 'closed' | 'full'
  screens: number
  lastScanAt?: string
  admits: number
  exits: number
  denials: number
}

export interface Dashboard extends Omit<Occupancy, 'area'> {
  at: string
  timeZone: string
  arrived: number
  expected: number
  innerAreas: Occupancy[]
  arrivals: Arrivals
  /** The most frequent first. */
  denials: { reason: Reason; count: number }[]
  doors: DoorState[]
  anomalies: AnomalyCount
}

export const EXPORT_TABLES = ['guests', 'entries'] as const
export type ExportTable = (typeof EXPORT_TABLES)[number]

export const ExportQuery = z.object({ format: z.enum(['csv', 'xlsx']).default('csv') })
export type ExportFormat = z.infer<typeof ExportQuery>['format']

export const MAX_FALLBACK_GUESTS = 5000

export const FallbackQuery = z.object({
  /** Whose alphabet sorts the names. */
  locale: z
    .string()
    .regex(/^[a-z]{2,3}(-[A-Z]{2})?$/, 'must be a language such as en or de-AT')
    .default('en'),
})

export interface FallbackGuest {
  name: string
  tier?: string
  barcodeEnd?: string
  status: PassStatus
  presence: 'expected' | 'inside' | 'left'
}

export interface FallbackList {
  at: string
  guests: FallbackGuest[]
}

export const MAX_KEEP_DAYS = 3650

export const ErasureSchedule = z.object({
  /** On the event's clock. */
  lastDay: z.iso.date('must be a date such as 2027-03-01').regex(/^2/, 'must be a year from 2000 to 2999'),
  afterDays: z.number().int().min(1).max(MAX_KEEP_DAYS),
})
export type ErasureSchedule = z.infer<typeof ErasureSchedule>

/** The event's day at whose start the days to keep have passed in full. */
export function dueOn({ lastDay, afterDays }: ErasureSchedule): string {
  const date = new Date(lastDay)
  date.setUTCDate(date.getUTCDate() + afterDays + 1)
  return date.toISOString().slice(0, 10)
}

/** Why an erasure that is due has not begun. */
export type ErasureHold = 'recent_entry' | 'no_entry' | 'clock_set_back' | 'other_clocks' | 'settling'

export interface ErasureState {
  guests: number
  erased: number
  running: boolean
  /** The database file has yet to be rewritten, and may hold stray fragments of what was erased. */
  rewriteOwed: boolean
  schedule?: ErasureSchedule & { dueOn: string; ranAt?: string; hold?: ErasureHold }
}
