import { WHOLE_EVENT } from '../../../shared/door/passages.ts'
import { areaKey } from '../../../shared/door/rules.ts'
import { countsHeadsByDay, endsWithDay } from '../../../shared/door/visit.ts'
import { type CopyPulse, markOf } from '../../../shared/phone/copy.ts'
import { sha256 } from '../../base/digest.ts'
import { todayOf } from '../../door/today.ts'
import type { Reading } from './reading.ts'
import { nowOf, type Subject } from './subject.ts'

const NEWEST_CLICKS =
  'SELECT id FROM clicks WHERE event_id = @eventId AND area = @area ORDER BY stamp DESC LIMIT 100'

export function countsOf(reading: Reading, subject: Subject): Omit<CopyPulse, 'now' | 'walletClock'> {
  const { door, doors, event } = subject.head
  const { headCounts } = reading.verdictLog.visits
  const today = todayOf(event, nowOf(subject), subject.spans)
  const area = areaKey(door.rules.area)
  const firstDoor = doors.find(({ id }) => id === event.lockId)
  const clicks = reading.texts(NEWEST_CLICKS, { eventId: event.id, area })
  return {
    day: today.day,
    ...headCounts.of(event.id, area, countsHeadsByDay(door.rules, event) ? today : undefined),
    insideEvent: headCounts.of(event.id, WHOLE_EVENT, endsWithDay(firstDoor, event) ? today : undefined)
      .inside,
    clicks: clicks.map((id) => markOf(id, sha256)).join(''),
  }
}
