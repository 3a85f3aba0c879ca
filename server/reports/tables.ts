import type { ExportTable } from '../../shared/door/reports.ts'
import { ZonedTime } from '../../shared/events/zoned-time.ts'
import { originOf } from '../store/journal.ts'
import { guestsOf } from './guests.ts'
import { EVENT_VERDICTS, type Snapshot } from './snapshot.ts'

/** Every cell is text. */
export interface Table {
  name: string
  /** Each column's heading, and its width in characters. */
  columns: Record<string, number>
  rows: Iterable<string[]>
}

const yesOrNo = (value: boolean): string => (value ? 'yes' : 'no')

function* guestRows(snapshot: Snapshot): Generator<string[]> {
  const zone = new ZonedTime(snapshot.subject.event.timeZone)
  for (const { id, name, email, tier, barcode, status, arrivedAt, inside, note } of guestsOf(snapshot)) {
    const arrived = arrivedAt === undefined ? '' : zone.text(arrivedAt)
    yield [name, email, tier, barcode, status, arrived, yesOrNo(inside), note, id].map((cell) => cell ?? '')
  }
}

/** `cells` is in the order of the columns. */
const ENTRIES = `WITH RECURSIVE ${EVENT_VERDICTS}
  SELECT logged.at, lock_id AS lockId, undone.at AS undoneAt, undone.by AS undoneBy, logged.stamp,
    details ->> 'alone' AS alone,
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
  anomaly: string | null
}

function* entryRows(snapshot: Snapshot): Generator<string[]> {
  const { event, doors, kioskNames } = snapshot.subject
  const zone = new ZonedTime(event.timeZone)
  const doorNames = new Map(doors.map(({ id, name }) => [id, name]))
  for (const { at, lockId, cells, undoneAt, undoneBy, stamp, alone, anomaly } of snapshot.rows<EntryRow>(
    ENTRIES,
  )) {
    yield [
      zone.text(at),
      doorNames.get(lockId) ?? `Removed door ${lockId}`,
      ...(JSON.parse(cells) as (string | null)[]).map((cell) => cell ?? ''),
      undoneAt === null ? '' : zone.text(undoneAt),
      undoneBy ?? '',
      kioskNames[originOf(stamp)] ?? '',
      alone ? 'yes' : '',
      anomaly ?? '',
    ]
  }
}

export const TABLES: Record<ExportTable, (snapshot: Snapshot) => Table> = {
  guests: (snapshot) => ({
    name: 'Guests',
    columns: {
      Name: 28,
      Email: 32,
      Tier: 14,
      Barcode: 24,
      Status: 11,
      Arrived: 26,
      Inside: 8,
      Note: 32,
      'Pass ID': 26,
    },
    rows: guestRows(snapshot),
  }),
  entries: (snapshot) => ({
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
    },
    rows: entryRows(snapshot),
  }),
}
