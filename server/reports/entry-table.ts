import { ZonedTime } from '../../shared/events/zoned-time.ts'
import { originOf } from '../store/journal.ts'
import { EVENT_VERDICTS, SCANNER_KIND, SCANNER_NAME, type Snapshot } from './snapshot.ts'
import type { Table } from './table.ts'

/** `cells` is in the order of the columns. */
const ENTRIES = `WITH RECURSIVE ${EVENT_VERDICTS}
  SELECT logged.at, lock_id AS lockId, undone.at AS undoneAt, undone.by AS undoneBy, logged.stamp,
    details ->> 'alone' AS alone, details ->> 'shop' AS shop, ${SCANNER_NAME} AS scanner, ${SCANNER_KIND} AS kind,
    (SELECT group_concat(DISTINCT iif(may_be_reentry, 'possible_reentry', kind) ORDER BY kind) FROM anomalies
      WHERE verdict_id = logged.id OR rival_id = logged.id) AS anomaly,
    json_array(area, direction, decision, reason, details ->> 'carrier', name, tier, logged.pass_id, details ->> 'by',
      details ->> 'overrode', remark) AS cells
  FROM logged LEFT JOIN undone_verdicts AS undone USING (id) LEFT JOIN passes ON passes.id = logged.pass_id
  WHERE NOT look ORDER BY logged.stamp`

interface EntryRow {
  at: number
  lockId: string
  cells: string
  undoneAt: number | null
  undoneBy: string | null
  stamp: string
  alone: number | null
  shop: string | null
  anomaly: string | null
  scanner: string | null
  kind: string | null
}

function* entryRows(snapshot: Snapshot): Generator<string[]> {
  const { event, doors, kioskNames } = snapshot.subject
  const zone = new ZonedTime(event.timeZone)
  const doorNames = new Map(doors.map(({ id, name }) => [id, name]))
  for (const row of snapshot.rows<EntryRow>(ENTRIES)) {
    const { at, lockId, cells, undoneAt, undoneBy, stamp, alone, anomaly, scanner, kind } = row
    yield [
      zone.text(at),
      doorNames.get(lockId) ?? row.shop ?? `Removed door ${lockId}`,
      ...(JSON.parse(cells) as (string | null)[]).map((cell) => cell ?? ''),
      undoneAt === null ? '' : zone.text(undoneAt),
      undoneBy ?? '',
      kioskNames[originOf(stamp)] ?? '',
      alone ? 'yes' : '',
      anomaly ?? '',
      scanner ?? '',
      kind ?? '',
    ]
  }
}

export function entryTable(snapshot: Snapshot): Table {
  return {
    name: 'Entries',
    columns: {
      Time: 26,
      Door: 18,
      Area: 14,
      Direction: 10,
      Decision: 10,
      Reason: 16,
      Carrier: 10,
      Guest: 28,
      Tier: 14,
      'Pass ID': 26,
      By: 16,
      Overrode: 16,
      'Override reason': 28,
      Undone: 26,
      'Undone by': 16,
      Kiosk: 18,
      Alone: 8,
      Anomaly: 18,
      'Scanned by': 20,
      'Scanned with': 14,
    },
    rows: entryRows(snapshot),
  }
}
