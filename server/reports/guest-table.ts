import { ZonedTime } from '../../shared/events/zoned-time.ts'
import { fieldOf, type Fields } from '../../shared/passes/fields.ts'
import { guestsOf, OWN, type ReportedGuest, VISITING } from './guests.ts'
import type { Snapshot } from './snapshot.ts'
import type { Table } from './table.ts'

const COLUMNS = {
  Name: 28,
  Email: 32,
  Tier: 14,
  Barcode: 24,
  Status: 11,
  Arrived: 26,
  Inside: 8,
  Note: 32,
  'Pass ID': 26,
}

/** A workbook has 16,384 columns. Labels past this many share the last column. */
const MAX_FIELD_COLUMNS = 1000

interface Column {
  heading: string
  cell(guest: ReportedGuest): string | null | undefined
}

const EXPORTED = `SELECT id FROM passes WHERE ${OWN} UNION ALL SELECT id FROM passes WHERE ${VISITING}`

/** In the order of the columns that they were imported from. */
const LABELS = `SELECT label.key AS label FROM (${EXPORTED}) AS exported CROSS JOIN pass_extras USING (id),
  json_each(fields) AS label GROUP BY 1 ORDER BY min(label.id), 1`

function fieldColumns(snapshot: Snapshot): Column[] {
  const labels = [...snapshot.rows<{ label: string }>(LABELS)].map(({ label }) => label)
  const rest = new Set(labels.splice(MAX_FIELD_COLUMNS))
  const restOf = (fields: Fields): string[] =>
    Object.entries(fields).flatMap(([label, text]) => (rest.has(label) ? `${label}: ${text}` : []))
  const columns = labels.map((label): Column => ({
    heading: label,
    cell: ({ fields }) => fieldOf(fields, label),
  }))
  if (rest.size > 0)
    columns.push({ heading: 'Other fields', cell: ({ fields }) => restOf(fields).join(' | ') })
  return columns
}

/** Each is there only if a guest has something for it. */
function furtherColumns(snapshot: Snapshot): Column[] {
  const anyIn = (join: string): boolean =>
    snapshot.count(`SELECT EXISTS (SELECT 1 FROM (${EXPORTED}) AS exported ${join})`) > 0
  const columns: Column[] = []
  if (anyIn('CROSS JOIN pass_extras USING (id) WHERE order_number IS NOT NULL'))
    columns.push({ heading: 'Order', cell: ({ order }) => order })
  if (anyIn('CROSS JOIN pass_lists ON pass_id = id'))
    columns.push({ heading: 'Lists', cell: ({ lists }) => lists.join(', ') })
  if (snapshot.count(`SELECT count(*) FROM passes WHERE ${VISITING}`) > 0)
    columns.push({ heading: 'Pass of', cell: ({ otherEvent }) => otherEvent })
  return [...columns, ...fieldColumns(snapshot)]
}

/** A program that reads by heading must not take a field called Status for the pass's. */
function distinctHeadings(columns: Column[]): string[] {
  const taken = new Set(Object.keys(COLUMNS))
  return columns.map(({ heading }) => {
    while (taken.has(heading)) heading += ' (field)'
    taken.add(heading)
    return heading
  })
}

function* guestRows(snapshot: Snapshot, further: Column[]): Generator<string[]> {
  const zone = new ZonedTime(snapshot.subject.event.timeZone)
  for (const whose of [OWN, VISITING]) {
    for (const guest of guestsOf(snapshot, whose)) {
      const { id, name, email, tier, barcode, status, arrivedAt, inside, note } = guest
      const arrived = arrivedAt === undefined ? '' : zone.text(arrivedAt)
      const cells = [name, email, tier, barcode, status, arrived, inside ? 'yes' : 'no', note, id]
      yield [...cells, ...further.map((column) => column.cell(guest))].map((cell) => cell ?? '')
    }
  }
}

/** The event's own passes, then those of other events that came in. */
export function guestTable(snapshot: Snapshot): Table {
  const further = furtherColumns(snapshot)
  return {
    name: 'Guests',
    columns: COLUMNS,
    further: distinctHeadings(further),
    rows: guestRows(snapshot, further),
  }
}
