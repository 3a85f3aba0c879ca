import type { Inside } from '../../shared/door/occupancy.ts'
import { type Area, occupancyOf } from '../door/counts/areas.ts'
import { HAS_LEFT } from '../door/counts/visits.ts'
import { HeadCounts } from '../door/head-counts.ts'
import { isToday, todayOf } from '../door/today.ts'
import type { Dated } from '../fleet/clock-spans.ts'
import type { Snapshot } from '../reports/snapshot.ts'

const NOT_LEFT = `SELECT pass_id AS id, ifnull(name, '') AS name, visits.at, visits.stamp
  FROM visits LEFT JOIN passes ON passes.id = pass_id AND passes.tenant = ?
  WHERE visits.event_id = ? AND area = ? AND NOT ${HAS_LEFT} ORDER BY search, pass_id`

export function whoIsInside({ store, subject }: Snapshot, area: Area): Inside {
  const today = todayOf(subject.event, subject.now, subject.clockSpans)
  const visits = store.all<Inside['items'][number] & Dated>(NOT_LEFT, subject.tenant, area.eventId, area.key)
  return {
    count: occupancyOf(new HeadCounts(store), area, today).inside,
    items: visits
      .filter((visit) => !area.isDaily || isToday(today, visit))
      .map(({ id, name }) => ({ id, name })),
  }
}
