import type { LabelInUse } from '../../shared/passes/extras.ts'
import { FIELD_LIMITS, type Fields } from '../../shared/passes/fields.ts'
import type { Store } from '../store/store.ts'

const labelsOf = (fields?: Fields): string | undefined => fields && JSON.stringify(Object.keys(fields))

/** Call whenever a pass's fields change. */
export function recountLabels(store: Store, eventId: string, before?: Fields, after?: Fields): void {
  const [from, to] = [labelsOf(before), labelsOf(after)]
  if (from === to) return
  if (to) {
    const sql = 'INSERT INTO label_sets VALUES (?, ?, 1) ON CONFLICT DO UPDATE SET passes = passes + 1'
    store.run(sql, eventId, to)
  }
  if (!from) return
  store.run('UPDATE label_sets SET passes = passes - 1 WHERE event_id = ? AND labels = ?', eventId, from)
  store.run('DELETE FROM label_sets WHERE event_id = ? AND labels = ? AND passes = 0', eventId, from)
}

/** A label's place is the latest that it has on any pass, which is its column's place in an imported list. */
export function labelsInUse(store: Store, eventId: string): LabelInUse[] {
  return store.all(
    `SELECT value AS label, sum(passes) AS guests FROM label_sets, json_each(labels)
     WHERE event_id = ? GROUP BY value ORDER BY max(key), value LIMIT ${FIELD_LIMITS.perEvent}`,
    eventId,
  )
}
