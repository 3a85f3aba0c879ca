import type { Gate } from '../decide.ts'
import { LOGIN_AREA, WHOLE_EVENT } from '../passages.ts'

/** A login is counted in an area of its own: it takes no place, and uses up no entry at the door. */
export function loginGate({ lock, event }: Gate): Gate {
  const insideOnly = lock.rules.insideOnly && lock.rules.area !== WHOLE_EVENT
  return { event, lock: { ...lock, rules: { ...lock.rules, area: LOGIN_AREA, insideOnly, capacity: null } } }
}
