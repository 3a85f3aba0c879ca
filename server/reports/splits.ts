import { type GuestSplit, MAX_SPLIT_ROWS, type Splits, type VerdictSplit } from '../../shared/door/reports.ts'
import { COUNT_OF_VERDICT } from './dashboard.ts'
import { EVENT_VERDICTS, SCANNER_KIND, SCANNER_NAME, type Snapshot } from './snapshot.ts'

/** The guests that the dashboard expects: every valid pass, and anyone else who came. */
const EXPECTED = `came AS MATERIALIZED (SELECT pass_id AS id FROM visits WHERE event_id = @eventId AND area = ''),
  expected AS (
    SELECT id, 1 AS arrived FROM came
    UNION ALL
    SELECT id, 0 FROM passes LEFT JOIN pass_states USING (tenant, id)
    WHERE event_id = @eventId AND tenant = @tenant AND ifnull(status, 'valid') = 'valid' AND id NOT IN came
  )`

const COUNTS = 'count(*) AS expected, sum(arrived) AS arrived'
const LARGEST = `ORDER BY 2 DESC, 1 LIMIT ${MAX_SPLIT_ROWS}`

const BY_TIER = `WITH ${EXPECTED} SELECT ifnull(min(tier), '') AS name, ${COUNTS}
  FROM expected LEFT JOIN passes USING (id) GROUP BY area_key(ifnull(tier, '')) ${LARGEST}`

const BY_LIST = `WITH ${EXPECTED} SELECT min(name) AS name, ${COUNTS}
  FROM expected CROSS JOIN pass_lists ON pass_id = id GROUP BY list_key ${LARGEST}`

const VERDICT_COUNTS = `total(iif(reason = 'ok' AND direction = 'in', 1, 0)) AS admits,
  total(iif(reason = 'ok' AND direction = 'out', ${COUNT_OF_VERDICT}, 0)) AS exits, total(reason NOT IN ('ok', 'step_needed')) AS denials`

const BY_DOOR = `WITH RECURSIVE ${EVENT_VERDICTS}
  SELECT lock_id AS id, max(details ->> 'shop') AS shop, ${VERDICT_COUNTS} FROM counted GROUP BY 1`

const BY_SCANNER = `WITH RECURSIVE ${EVENT_VERDICTS}
  SELECT ifnull(${SCANNER_NAME}, '') AS name, ${SCANNER_KIND} AS kind, ${VERDICT_COUNTS}
  FROM counted GROUP BY 1, 2 ORDER BY count(*) DESC, 1 LIMIT ${MAX_SPLIT_ROWS}`

/** Another event's pass that staff let in anyway is no season pass. */
const SEASON_PASSES = `WITH RECURSIVE ${EVENT_VERDICTS}
  SELECT count(DISTINCT pass_id) FROM counted CROSS JOIN passes ON passes.id = pass_id
  WHERE decision = 'admit' AND direction = 'in' AND area = '' AND passes.event_id <> @eventId
    AND details ->> 'overrode' IS NOT 'wrong_event'`

type Scanner = Splits['scanners'][number]

/** The event's doors in their order, then ticket shops and doors since removed. */
function byDoor(snapshot: Snapshot): Splits['doors'] {
  const doors = new Map<string, Splits['doors'][number]>(
    snapshot.subject.doors.map(({ id, name }) => [id, { id, name, admits: 0, exits: 0, denials: 0 }]),
  )
  for (const { shop, ...row } of snapshot.rows<VerdictSplit & { id: string; shop: string | null }>(BY_DOOR))
    doors.set(row.id, { ...(shop && { name: shop }), ...doors.get(row.id), ...row })
  return [...doors.values()]
}

export function splits(snapshot: Snapshot): Splits {
  const scanners = [...snapshot.rows<Omit<Scanner, 'kind'> & { kind: Scanner['kind'] | null }>(BY_SCANNER)]
  return {
    tiers: [...snapshot.rows<GuestSplit>(BY_TIER)],
    lists: [...snapshot.rows<GuestSplit>(BY_LIST)],
    doors: byDoor(snapshot),
    scanners: scanners.map((row) => ({ ...row, kind: row.kind ?? undefined })),
    seasonPasses: snapshot.count(SEASON_PASSES),
  }
}
