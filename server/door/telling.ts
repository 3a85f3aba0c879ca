import type { Principal } from '../../shared/access/access.ts'
import { toIso } from '../../shared/base/clock.ts'
import { listsThatCount } from '../../shared/door/decide.ts'
import type { Verdict } from '../../shared/door/verdict.ts'
import type { Notes } from '../passes/notes.ts'
import type { Refunds } from '../passes/refunds.ts'
import { listPlacesOf, type PassSources } from './evidence.ts'
import type { PartyEvents } from './party-events.ts'
import { partyAt, type PartySources } from './party.ts'

export interface TellingSources extends PartySources, PassSources {
  notes: Notes
  refunds: Refunds
  partyEvents: PartyEvents
}

const isStaff = ({ roles }: Principal): boolean => roles.includes('guests:read')

function closedListOf(sources: TellingSources, tenant: string, verdict: Verdict): Verdict['closedList'] {
  const { reason, pass, lockId, eventId, at } = verdict
  if (reason !== 'list_closed' || !pass) return undefined
  const rules = sources.doors.findShared(tenant, lockId)?.rules
  const places = listPlacesOf(sources, tenant, pass.id, [eventId, pass.eventId ?? eventId])
  const last = (rules ? listsThatCount(places, rules) : places)
    .flatMap(({ name, until }) => (until !== undefined && until <= Date.parse(at) ? { name, until } : []))
    .sort((a, b) => a.until - b.until)
    .at(-1)
  return last && { name: last.name, until: toIso(last.until) }
}

function refundOf({ refunds }: TellingSources, tenant: string, verdict: Verdict): Verdict['refund'] {
  const { reason, overrode = reason, pass } = verdict
  return pass && overrode === 'suspended' ? refunds.of(tenant, pass.id) : undefined
}

function withWatch<Told extends Verdict>(
  { watchList }: TellingSources,
  reader: Principal,
  verdict: Told,
): Told {
  const { reason, overrode = reason, pass, holderName } = verdict
  if (overrode !== 'see_staff' || !isStaff(reader)) return verdict
  return { ...verdict, watch: watchList.matches(reader.tenant, { id: pass?.id, name: holderName }) }
}

/**
 * A verdict is logged and sent to webhooks with no fields. They are added here, by who reads it. Notes and remarks are
 * for staff: a kiosk screen faces the queue, so its token gets neither.
 */
export function verdictFor<Told extends Verdict>(
  sources: TellingSources,
  reader: Principal,
  logged: Told,
): Told {
  const { events, passExtras, notes } = sources
  const verdict = withWatch(sources, reader, logged)
  const { tenant } = reader
  const { pass } = verdict
  if (!pass) return verdict
  // A field belongs to its pass's event, which alone says where it shows.
  const event = events.findShared(tenant, pass.eventId ?? verdict.eventId) ?? {}
  const screenFields =
    verdict.reason === 'wrong_event' ? undefined : passExtras.shownAt(event, pass.id, 'screen')
  if (!isStaff(reader))
    return { ...verdict, remark: undefined, pass: { ...pass, fields: screenFields, screenFields } }
  const fields = passExtras.shownAt(event, pass.id, 'verdict')
  const note = notes.get(tenant, pass.id)
  const closedList = closedListOf(sources, tenant, verdict)
  const refund = refundOf(sources, tenant, verdict)
  if (!fields && !screenFields && !note && !closedList && !refund) return verdict
  return { ...verdict, pass: { ...pass, fields, screenFields }, note, closedList, refund }
}

/** For a guest who stands at the door: staff also see who is with them. */
export function liveVerdictFor<Told extends Verdict>(
  sources: TellingSources,
  reader: Principal,
  verdict: Told,
): Told {
  const told = verdictFor(sources, reader, verdict)
  if (!told.pass || !isStaff(reader) || told.reason === 'wrong_event') return told
  if (!sources.partyEvents.has(told.pass.eventId ?? told.eventId)) return told
  return { ...told, party: partyAt(sources, reader.tenant, told.pass.id, verdict) }
}
