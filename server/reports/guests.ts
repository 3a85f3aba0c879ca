import { endsWithDay } from '../../shared/door/visit.ts'
import type { PassStatus } from '../../shared/passes/passes.ts'
import { HAS_LEFT } from '../door/counts/visits.ts'
import { isToday, todayOf } from '../door/today.ts'
import type { Snapshot } from './snapshot.ts'

interface Row {
  id: string
  name: string
  email: string | null
  tier: string | null
  barcode: string | null
  status: PassStatus
  note: string | null
  arrivedAt: number | null
  /** These fields describe the last entry, unless the guest has left. */
  lockId: string | null
  at: number
  stamp: string
}

export interface ReportedGuest extends Omit<Row, 'arrivedAt' | 'lockId' | 'at' | 'stamp'> {
  arrivedAt?: number
  inside: boolean
}

/** A barcode that a reissue has ended is left out, as at the desk. */
const GUESTS = `
  SELECT passes.id, name, email, tier, iif(barcode_generation < ifnull(generation, 0), NULL, barcode) AS barcode,
    ifnull(status, 'valid') AS status, text AS note,
    (SELECT at FROM passages WHERE pass_id = passes.id AND event_id = @eventId AND area = '' AND direction = 'in'
      ORDER BY stamp LIMIT 1) AS arrivedAt,
    visits.lock_id AS lockId, visits.at, visits.stamp
  FROM passes LEFT JOIN pass_states USING (tenant, id) LEFT JOIN pass_notes USING (tenant, id)
    LEFT JOIN visits ON visits.event_id = @eventId AND visits.pass_id = passes.id AND area = '' AND NOT ${HAS_LEFT}
  WHERE passes.event_id = @eventId AND passes.tenant = @tenant ORDER BY search`

export function* guestsOf(snapshot: Snapshot): Generator<ReportedGuest> {
  const { event, doors, now, clockSpans } = snapshot.subject
  const today = todayOf(event, now, clockSpans)
  const rules = new Map(doors.map((door) => [door.id, door.rules]))
  for (const { arrivedAt, lockId, at, stamp, ...guest } of snapshot.rows<Row>(GUESTS)) {
    const inside =
      lockId !== null && (!endsWithDay(rules.get(lockId), event) || isToday(today, { at, stamp }))
    yield { ...guest, arrivedAt: arrivedAt ?? undefined, inside }
  }
}
