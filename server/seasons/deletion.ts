import { ApiError } from '../base/errors.ts'
import type { Core } from '../door/core.ts'
import type { Programme } from './programme.ts'

type Parts = Core & { programme: Programme }

/** An entry that was undone does not count. One of the event's passes at another event does. */
const ENTERED = `SELECT 1
  FROM passes JOIN verdicts ON verdicts.pass_id = passes.id
    WHERE passes.event_id = @id AND decision = 'admit' AND NOT look
      AND verdicts.id NOT IN (SELECT id FROM undone_verdicts)
  UNION ALL SELECT 1 FROM verdicts WHERE lock_id IN (SELECT value FROM json_each(@doors))
    AND decision = 'admit' AND NOT look AND id NOT IN (SELECT id FROM undone_verdicts)
  LIMIT 1`

/** Erasing is final, so every other computer must have told this one of its entries. */
function checkContact({ fleet }: Parts): void {
  if (fleet.syncStatus === 'single') return
  const others = fleet.members.others()
  if (others.every(({ id }) => fleet.reaches(id) && !fleet.awaits(id))) return
  throw new ApiError(
    409,
    'computers_apart',
    "Not all of the venue's computers are in contact, and one may have let a guest in. Try again, or archive the event.",
  )
}

export function deleteEvent(parts: Parts, tenant: string, id: string): void {
  const { store, events, doors, programme, doorRemoving, eventDeleting } = parts
  const event = events.get(tenant, id)
  const own = programme.doorsOf(tenant, id)
  if (store.get(ENTERED, { id, doors: JSON.stringify(own.map((door) => door.id)) }))
    throw new ApiError(409, 'event_entered', 'Guests have come in with this event. Archive it instead.')
  checkContact(parts)
  const admitting = events.list(tenant).filter(({ alsoAdmits }) => alsoAdmits?.includes(id))
  store.transaction(() => {
    eventDeleting.emit({ tenant, event })
    for (const door of own) {
      doorRemoving.emit({ tenant, door, withEvent: true })
      doors.remove(tenant, door.id)
    }
    for (const other of admitting)
      events.update(tenant, other.id, { alsoAdmits: other.alsoAdmits?.filter((one) => one !== id) })
    events.remove(tenant, id)
  })
}
