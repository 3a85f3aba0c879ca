import { areaKey } from '../../shared/door/rules.ts'
import { endsWithDay } from '../../shared/door/visit.ts'
import type { GuestSort, GuestState } from '../../shared/search/limits.ts'
import type { GuestView } from '../../shared/search/table.ts'
import { HAS_LEFT } from '../door/counts/visits.ts'
import { isToday, todayOf } from '../door/today.ts'
import { wordsOf } from '../../shared/search/words.ts'
import type { Snapshot } from '../reports/snapshot.ts'
import { IS_VOID } from '../passes/refunds.ts'
import { MAIL_JOB } from '../tickets/mail/waiting-elsewhere.ts'

export interface View {
  view: GuestView
  /** What the search found, best first, as a JSON array. */
  found?: string
}

interface Row {
  id: string
  key: string | number | null
  text: string | null
}

const extra = (column: string): string => `(SELECT ${column} FROM pass_extras WHERE id = passes.id)`
const field = (label: string): string => extra(`(SELECT value FROM json_each(fields) WHERE key = ${label})`)
const state = (column: string): string =>
  `(SELECT ${column} FROM pass_states WHERE tenant = @tenant AND id = passes.id)`

const HAS_ARRIVED =
  "EXISTS (SELECT 1 FROM visits WHERE event_id = @eventId AND pass_id = passes.id AND area = '')"

/** Whether a guest who has arrived is inside depends on the day, so `insideAt` decides that. */
const STATES: Record<GuestState, string> = {
  expected: `NOT ${HAS_ARRIVED} AND ${state('status')} IS NOT 'revoked'`,
  inside: HAS_ARRIVED,
  left: HAS_ARRIVED,
  suspended: `${state('status')} = 'suspended'`,
  revoked: `${state('status')} = 'revoked'`,
  unsent: `name <> '' AND NOT ${IS_VOID}
    AND NOT EXISTS (SELECT 1 FROM sent_passes WHERE pass_id = passes.id
      AND generation = ifnull(${state('generation')}, 0))
    AND NOT EXISTS (SELECT 1 FROM outbox INDEXED BY outbox_by_subject
      WHERE subject = passes.id AND kind = '${MAIL_JOB}' AND state = 'waiting')`,
}

const SORT_KEYS: Record<GuestSort, string> = {
  name: "nullif(name <> '', 0)",
  email: 'email',
  tier: 'tier',
  order: extra('order_number'),
  lists: '(SELECT min(list_key) FROM pass_lists WHERE pass_id = passes.id)',
  arrived: `(SELECT min(at) FROM passages
    WHERE pass_id = passes.id AND event_id = @eventId AND area = '' AND direction = 'in')`,
  field: field('@sortField'),
}

function insideAt(snapshot: Snapshot): Set<string> {
  const { event, doors, now, clockSpans } = snapshot.subject
  const today = todayOf(event, now, clockSpans)
  const rules = new Map(doors.map((door) => [door.id, door.rules]))
  const visits = snapshot.rows<{ id: string; lockId: string; at: number; stamp: string }>(
    `SELECT pass_id AS id, lock_id AS lockId, at, stamp FROM visits
     WHERE event_id = @eventId AND area = '' AND NOT ${HAS_LEFT}`,
  )
  const inside = new Set<string>()
  for (const visit of visits)
    if (!endsWithDay(rules.get(visit.lockId), event) || isToday(today, visit)) inside.add(visit.id)
  return inside
}

/** In the order of their names. */
function matchingRows(snapshot: Snapshot, { view, found }: View): Row[] {
  const { tenant, event } = snapshot.subject
  const conditions = [
    'event_id = @eventId AND tenant = @tenant',
    found && 'id IN (SELECT value FROM json_each(@found))',
    view.state && STATES[view.state],
    view.tier && 'tier = @tier',
    view.list && 'id IN (SELECT pass_id FROM pass_lists WHERE event_id = @eventId AND list_key = @list)',
  ].filter(Boolean)
  let rows = snapshot.store.all<Row>(
    `SELECT id, ${SORT_KEYS[view.sort ?? 'name']} AS key, ${view.field ? field('@field') : 'NULL'} AS text
     FROM passes WHERE ${conditions.join(' AND ')} ORDER BY search`,
    {
      tenant,
      eventId: event.id,
      found: found ?? null,
      tier: view.tier ?? null,
      list: areaKey(view.list ?? ''),
      field: view.field ?? null,
      sortField: view.sortField ?? null,
    },
  )
  if (view.field) {
    const wanted = view.text ?? ''
    const folded = wordsOf(wanted).join(' ')
    rows = rows.filter(
      ({ text }) => text && (text.includes(wanted) || (folded && wordsOf(text).join(' ').includes(folded))),
    )
  }
  if (view.state !== 'inside' && view.state !== 'left') return rows
  const inside = insideAt(snapshot)
  return rows.filter(({ id }) => inside.has(id) === (view.state === 'inside'))
}

/** Text sorts as people expect it to, with seat 9 before seat 10. */
function sortedByKey(rows: Row[]): Row[] {
  const { compare } = new Intl.Collator('en', { numeric: true })
  const groups = [...Map.groupBy(rows, ({ key }) => key)]
  groups.sort(([a], [b]) =>
    typeof a === 'string' && typeof b === 'string' ? compare(a, b) : Number(a) - Number(b),
  )
  return groups.flatMap(([, group]) => group)
}

export function idsInView(snapshot: Snapshot, { view, found }: View): string[] {
  const rows = matchingRows(snapshot, { view, found })
  if (found && !view.sort) {
    const matching = new Set(rows.map(({ id }) => id))
    return (JSON.parse(found) as string[]).filter((id) => matching.has(id))
  }
  const sorted = sortedByKey(rows.filter(({ key }) => key !== null))
  if (view.direction === 'descending') sorted.reverse()
  return [...sorted, ...rows.filter(({ key }) => key === null)].map(({ id }) => id)
}
