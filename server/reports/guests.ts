import { endsWithDay } from '../../shared/door/visit.ts'
import type { Fields } from '../../shared/passes/fields.ts'
import type { PassStatus } from '../../shared/passes/passes.ts'
import { HAS_LEFT } from '../door/counts/visits.ts'
import { isToday, todayOf } from '../door/today.ts'
import type { Snapshot } from './snapshot.ts'

interface Row {
  id: string
  eventId: string
  /** The name of the pass's event, if that is another. */
  otherEvent: string | null
  name: string
  email: string | null
  tier: string | null
  barcode: string | null
  status: PassStatus
  note: string | null
  order: string | null
  /** These two are JSON. */
  fields: string
  lists: string
  arrivedAt: number | null
  /** These fields describe the last entry, unless the guest has left. */
  lockId: string | null
  at: number
  stamp: string
}

export interface ReportedGuest extends Omit<
  Row,
  'arrivedAt' | 'lockId' | 'at' | 'stamp' | 'fields' | 'lists'
> {
  fields: Fields
  lists: string[]
  arrivedAt?: number
  inside: boolean
}

/** Conditions on `passes`: the event's own, other events' that came in, and other events' that would get in. */
export const OWN = 'passes.event_id = @eventId AND passes.tenant = @tenant'
export const VISITING = `passes.id IN (SELECT pass_id FROM visits WHERE event_id = @eventId)
  AND passes.event_id <> @eventId AND passes.tenant = @tenant`
export const ALSO_ADMITTED = `passes.event_id IN (SELECT value FROM json_each(@alsoAdmits)) AND passes.tenant = @tenant`

/** A barcode that a reissue has ended is left out, as at the desk. */
const GUESTS = `
  SELECT passes.id, name, email, tier, iif(barcode_generation < ifnull(generation, 0), NULL, barcode) AS barcode,
    ifnull(status, 'valid') AS status, text AS note, passes.event_id AS eventId,
    iif(passes.event_id = @eventId, NULL,
      (SELECT value ->> 'name' FROM records WHERE tenant = @tenant AND kind = 'event' AND id = passes.event_id)) AS otherEvent,
    order_number AS "order", ifnull(fields, '{}') AS fields,
    (SELECT json_group_array(pass_lists.name ORDER BY list_key) FROM pass_lists WHERE pass_id = passes.id) AS lists,
    (SELECT at FROM passages WHERE pass_id = passes.id AND event_id = @eventId AND area = '' AND direction = 'in'
      ORDER BY stamp LIMIT 1) AS arrivedAt,
    visits.lock_id AS lockId, visits.at, visits.stamp
  FROM passes LEFT JOIN pass_states USING (tenant, id) LEFT JOIN pass_notes USING (tenant, id)
    LEFT JOIN pass_extras USING (tenant, id)
    LEFT JOIN visits ON visits.event_id = @eventId AND visits.pass_id = passes.id AND area = '' AND NOT ${HAS_LEFT}`

export function* guestsOf(snapshot: Snapshot, whose: string): Generator<ReportedGuest> {
  const { event, doors, now, clockSpans } = snapshot.subject
  const today = todayOf(event, now, clockSpans)
  const rules = new Map(doors.map((door) => [door.id, door.rules]))
  const rows = snapshot.rows<Row>(`${GUESTS} WHERE ${whose} ORDER BY search`)
  for (const { arrivedAt, lockId, at, stamp, fields, lists, ...guest } of rows) {
    const inside =
      lockId !== null && (!endsWithDay(rules.get(lockId), event) || isToday(today, { at, stamp }))
    yield {
      ...guest,
      fields: JSON.parse(fields) as Fields,
      lists: JSON.parse(lists) as string[],
      arrivedAt: arrivedAt ?? undefined,
      inside,
    }
  }
}
