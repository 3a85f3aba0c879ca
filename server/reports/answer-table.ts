import type { Signature } from '../../shared/door/steps.ts'
import { ZonedTime } from '../../shared/events/zoned-time.ts'
import type { Snapshot } from './snapshot.ts'
import type { Table } from './table.ts'

const ANSWERS = `SELECT at, lock_id AS lockId, name, pass_id AS passId, step_id AS stepId, kind, text, value, amount,
    by, by_guest AS byGuest, is_undone AS isUndone, signature
  FROM kept_answers AS answer LEFT JOIN passes ON passes.id = pass_id
  WHERE answer.event_id = @eventId AND answer.tenant = @tenant AND value IS NOT NULL ORDER BY answer.stamp`

interface AnswerRow {
  at: number
  lockId: string
  name: string | null
  passId: string
  stepId: string
  kind: string
  text: string
  value: string
  amount: number | null
  by: string
  byGuest: number
  isUndone: number | null
  signature: string | null
}

function svgPath(signature: Signature): string {
  // A dot is a line of no length.
  return signature
    .map((stroke) => `M${(stroke.length > 2 ? stroke : [...stroke, ...stroke]).join(' ')}`)
    .join('')
}

function* answerRows(snapshot: Snapshot): Generator<string[]> {
  const { event, doors } = snapshot.subject
  const zone = new ZonedTime(event.timeZone)
  const doorNames = new Map(doors.map(({ id, name }) => [id, name]))
  for (const row of snapshot.rows<AnswerRow>(ANSWERS)) {
    const value = JSON.parse(row.value) as string | true
    yield [
      zone.text(row.at),
      doorNames.get(row.lockId) ?? `Removed door ${row.lockId}`,
      ...[row.name ?? '', row.passId, row.stepId, row.kind, row.text],
      value === true ? 'yes' : value,
      String(row.amount ?? ''),
      row.by,
      row.byGuest ? 'yes' : '',
      row.isUndone ? 'yes' : '',
      row.signature ? svgPath(JSON.parse(row.signature) as Signature) : '',
    ]
  }
}

/** An erased guest's answers are left out. */
export function answerTable(snapshot: Snapshot): Table {
  return {
    name: 'Answers',
    columns: {
      Time: 26,
      Door: 18,
      Guest: 28,
      'Pass ID': 26,
      'Step ID': 16,
      Kind: 10,
      Text: 48,
      Answer: 24,
      'Amount (minor units)': 20,
      By: 16,
      'By the guest': 14,
      Undone: 8,
      'Signature (SVG path)': 24,
    },
    rows: answerRows(snapshot),
  }
}
