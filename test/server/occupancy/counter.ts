import { Clicker } from '../../../server/occupancy/clicker.ts'
import { historyOf } from '../../../server/occupancy/history.ts'
import { areaOf } from '../../../server/door/counts/areas.ts'
import { Reader } from '../../../server/reports/reader.ts'
import { Snapshot } from '../../../server/reports/snapshot.ts'

export const STAFF = { tenant: 'main', kind: 'staff', id: 'staff', name: 'Maya', roles: [] }

/** One door's count. It goes past HTTP, because sign-ins end when days pass. */
export function counterAt({ parts, event: own }, event = own, lockId = event.lockId) {
  const clicker = new Clicker(parts)
  const eventDoor = () => parts.doorkeeper.eventDoor('main', lockId)
  return {
    click: async (change, more = {}) => (await clicker.click('main', lockId, { change, ...more })).inside,
    correct: (inside, more = {}) =>
      clicker.correct(STAFF, lockId, { inside, reason: 'Counted', ...more }).inside,
    checkOut: () => parts.checkOuts.checkEveryoneOut(STAFF, event.id),
    pass: ({ id }, direction = 'in') => parts.doorkeeper.checkIn(STAFF, lockId, { passId: id, direction }),
    inside: () => parts.doorkeeper.headCount(eventDoor()).inside,
    replayed() {
      const subject = new Reader(parts).subject('main', event.id)
      const snapshot = new Snapshot(subject)
      const moves = historyOf(snapshot, areaOf(subject.event, subject.doors, eventDoor().door.rules.area))
      snapshot.close()
      return moves.at(-1)?.inside ?? 0
    },
  }
}
