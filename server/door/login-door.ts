import { isAgeDoor } from '../../shared/door/age-query.ts'
import type { EventDoor } from '../../shared/door/decide.ts'
import { LOGIN_AREA, WHOLE_EVENT } from '../../shared/door/passages.ts'

/** A login is counted in an area of its own: it takes no place, uses up no entry at the door, and has nobody to take answers. */
export function loginDoor({ door, event }: EventDoor): EventDoor {
  const insideOnly = door.rules.insideOnly && door.rules.area !== WHOLE_EVENT
  const rules = { ...door.rules, area: LOGIN_AREA, insideOnly, capacity: null }
  return { event, door: { ...door, rules, steps: [], minimumAge: isAgeDoor(door) ? door.minimumAge : null } }
}
