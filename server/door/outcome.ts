import { toIso } from '../../shared/base/clock.ts'
import {
  type Decision,
  entriesLeftAt,
  type Evidence,
  type History,
  visitTo,
} from '../../shared/door/decide.ts'
import type { Today } from '../fleet/clock-spans.ts'
import { byStamp } from '../store/stamps.ts'
import type { Basis } from './admits.ts'
import type { Case } from './case.ts'
import type { StoredVisit } from './counts/visits.ts'
import type { Doors } from './doors.ts'
import type { Hearsay } from './reservations/reservations.ts'
import { datesOfToday } from './today.ts'
import type { LoggedVerdict, VerdictLog } from './verdict-log.ts'

/** A decision, with what it rested on. */
export interface Outcome extends Decision {
  passId?: string
  evidence: Evidence
  history: Omit<History, 'visits'> & { visits: StoredVisit[] }
  hearsay: Hearsay
}

interface Parts {
  doors: Doors
  verdictLog: VerdictLog
}

function basisOf(
  { verdictLog }: Parts,
  { tenant, eventDoor, shown }: Case,
  passId: string,
  { history, hearsay }: Outcome,
  today: Today,
): Basis {
  const told = hearsay.passages.map(({ id }) => id)
  const knew = verdictLog.knowledgeOf(tenant, passId, { told, undone: hearsay.undone })
  if (shown.direction === 'out') return { knew }
  const isByName = shown.carrier === 'desk' || shown.carrier === 'self'
  const generation = isByName ? undefined : shown.facts?.generation
  const allowance = entriesLeftAt(eventDoor, history)
  return { knew, allowance, generation, dates: allowance?.daily && datesOfToday(today, eventDoor.event) }
}

/** What the journal keeps of an outcome. */
export function loggedOf(
  parts: Parts,
  heard: Case,
  outcome: Outcome,
  today: Today,
): Omit<Decision, 'steps'> & Partial<LoggedVerdict> {
  const { evidence, history, hearsay, steps, ...logged } = outcome
  const { passId, decision, reason, notInside } = logged
  const last = visitTo(heard.eventDoor.door.rules.area, history.visits)
  if (last && (reason === 'already_used' || reason === 'too_soon')) {
    const { doors, verdictLog } = parts
    const lockName = doors.find(heard.tenant, last.lockId)?.name ?? verdictLog.shopNamed(last.lockId) ?? ''
    return { ...logged, earlierEntry: { at: toIso(last.at), lockName } }
  }
  if (!passId || decision === 'deny' || heard.marks.look) return logged
  const spares = notInside && history.visits.toSorted(byStamp).at(-1)?.stamp
  return { ...logged, basis: basisOf(parts, heard, passId, outcome, today), spares }
}
