import type { PassStatus } from '../../../shared/passes.ts'
import { firstEntry, openEntry, type Passage, WHOLE_EVENT } from '../passages.ts'
import { namesOfToday } from '../today.ts'
import type { Snapshot } from './snapshot.ts'

interface Row {
  id: string
  name: string
  email: string | null
  tier: string | null
  barcode: string | null
  status: PassStatus
  note: string | null
  passages: string
}

export interface ReportedGuest extends Omit<Row, 'passages'> {
  arrivedAt?: number
  inside: boolean
}

/** A barcode that a reissue has ended is left out, as at the desk. */
const GUESTS = `
  SELECT passes.id, name, email, tier, iif(barcode_generation < ifnull(generation, 0), NULL, barcode) AS barcode,
    ifnull(status, 'valid') AS status, text AS note,
    (SELECT json_group_array(
        json_object('at', at, 'lockId', lock_id, 'direction', direction, 'area', area, 'day', day) ORDER BY stamp)
      FROM verdicts WHERE pass_id = passes.id AND decision = 'admit' AND event_id = @eventId AND NOT look
        AND id NOT IN (SELECT id FROM undone_verdicts)) AS passages
  FROM passes LEFT JOIN pass_states USING (tenant, id) LEFT JOIN pass_notes USING (tenant, id)
  WHERE passes.event_id = @eventId AND passes.tenant = @tenant ORDER BY search`

export function* guestsOf(snapshot: Snapshot): Generator<ReportedGuest> {
  const { event, locks, now, clockSpans } = snapshot.subject
  const today = namesOfToday(clockSpans, event, now)
  const daily = new Set(locks.filter(({ rules }) => rules.entriesPer === 'day').map(({ id }) => id))
  for (const { passages: json, ...guest } of snapshot.rows<Row>(GUESTS)) {
    const passages = JSON.parse(json) as Passage[]
    const open = openEntry(WHOLE_EVENT, passages)
    yield {
      ...guest,
      arrivedAt: firstEntry(WHOLE_EVENT, passages)?.at,
      inside: !!open && (!daily.has(open.lockId) || today.includes(open.day)),
    }
  }
}
