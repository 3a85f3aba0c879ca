import type { Clock } from '../../shared/base/clock.ts'
import { visitTo } from '../../shared/door/decide.ts'
import type { Party, PartyMember } from '../../shared/door/party.ts'
import { WHOLE_EVENT } from '../../shared/door/passages.ts'
import { endsWithDay, isInside } from '../../shared/door/visit.ts'
import type { Events } from '../events/events.ts'
import type { Clocks } from '../fleet/clocks.ts'
import type { GuestList } from '../passes/guest-list.ts'
import type { Parties } from '../passes/parties.ts'
import type { PassStates } from '../passes/pass-states.ts'
import type { Doors } from './doors.ts'
import { todayOf } from './today.ts'
import type { VerdictLog } from './verdict-log.ts'

export interface PartySources {
  clock: Clock
  clocks: Clocks
  events: Events
  doors: Doors
  guestList: GuestList
  parties: Parties
  passStates: PassStates
  verdictLog: VerdictLog
}

/** An event, and the door whose area is meant. Without a door, it is the event itself. */
export interface Place {
  eventId: string
  lockId?: string
}

export function isInsideAt(
  { clock, clocks, events, doors, verdictLog }: PartySources,
  tenant: string,
  passId: string,
  { eventId, lockId }: Place,
): boolean {
  const event = events.findShared(tenant, eventId)
  if (!event) return false
  const area = (lockId && doors.findShared(tenant, lockId)?.rules.area) || WHOLE_EVENT
  const visit = visitTo(
    area,
    verdictLog.visits.of({ eventId, passId }, todayOf(event, clock(), clocks.spans)),
  )
  if (!visit) return false
  return isInside(
    visit,
    area !== WHOLE_EVENT || endsWithDay(doors.findShared(tenant, visit.lockId)?.rules, event),
  )
}

/** Undefined for a guest who comes alone. */
export function partyAt(
  sources: PartySources,
  tenant: string,
  passId: string,
  place: Place,
): Party | undefined {
  const { parties, guestList, passStates } = sources
  const members = parties.membersOf(tenant, passId).flatMap((id): PartyMember[] => {
    const { name, tier } = guestList.nameAndTier(tenant, id) ?? {}
    const { status } = passStates.get(tenant, id)
    if (!name || status === 'revoked') return []
    return [{ id, name, tier, status, inside: isInsideAt(sources, tenant, id, place) }]
  })
  if (members.every(({ id }) => id === passId)) return undefined
  return { size: members.length, inside: members.filter(({ inside }) => inside).length, members }
}
