import { toIso } from '../base/clock.ts'
import { listsThatCount } from '../door/decide.ts'
import type { DeskGuest, GuestHistory } from '../door/desk.ts'
import type { Party, PartyMember } from '../door/party.ts'
import { WHOLE_EVENT } from '../door/passages.ts'
import type { Verdict } from '../door/verdict.ts'
import { isInside } from '../door/visit.ts'
import { MAX_PARTY_SIZE } from '../passes/extras.ts'
import { listPlacesIn } from './copied-pass.ts'
import type { CopiedPass } from './copy.ts'
import type { DoorState } from './door-state.ts'
import { notFound } from './refusal.ts'
import { isUndoOf, type KeptVerdict, verdictIdOf } from './standing.ts'

const byName = new Intl.Collator('en', { numeric: true }).compare

export function listedPass(state: DoorState, passId: string): CopiedPass {
  const pass = state.guests.find(passId)
  if (!pass || pass.unlisted) throw notFound('pass')
  return pass
}

function isInsideOf(state: DoorState, pass: CopiedPass, area: string): boolean {
  const visit = state.dated(state.standing(pass.id, pass).visits).find((one) => one.area === area)
  return !!visit && isInside(visit, area !== WHOLE_EVENT || state.endsWithDay(visit.lockId))
}

/** Undefined for a guest who comes alone. */
export function partyOf(state: DoorState, passId: string, area = state.area): Party | undefined {
  const key = state.guests.find(passId)?.party
  const ids = key ? state.guests.inParty(key) : []
  if (ids.length > MAX_PARTY_SIZE) return undefined
  const members = ids
    .flatMap((id): PartyMember[] => {
      const pass = state.guests.find(id)
      if (!pass?.name || pass.status === 'revoked') return []
      const { name, tier, status = 'valid' } = pass
      return [{ id, name, tier, status, inside: isInsideOf(state, pass, area) }]
    })
    .sort((a, b) => byName(a.name, b.name) || byName(a.id, b.id))
  if (members.every(({ id }) => id === passId)) return undefined
  return { size: members.length, inside: members.filter(({ inside }) => inside).length, members }
}

function closedListOf({ head }: DoorState, pass: CopiedPass, at: number): Verdict['closedList'] {
  const last = listsThatCount(listPlacesIn(head, pass), head.door.rules)
    .flatMap(({ name, until }) => (until !== undefined && until <= at ? { name, until } : []))
    .sort((a, b) => a.until - b.until)
    .at(-1)
  return last && { name: last.name, until: toIso(last.until) }
}

/** A deed holds no name, so the guest is described from the copy as it is now. */
export function verdictOf(state: DoorState, deed: KeptVerdict, staff: string): Verdict {
  const { at, lockId, eventId, decision, reason, direction, carrier, passId, loggedAs } = deed
  const { overrode, remark, notInside, look, reader, continues, earlierEntry } = deed
  const verdict: Verdict = {
    ...{ id: verdictIdOf(deed), at: toIso(at), lockId, eventId, decision, reason, direction, carrier },
    ...{ overrode, remark, notInside, look, reader, continues, earlierEntry },
    by: carrier === 'desk' ? staff : undefined,
    alone: loggedAs ? undefined : true,
  }
  if (!passId) return verdict
  const pass = state.guests.find(passId)
  const { name = '', tier, walkUp, fields } = pass ?? {}
  const undo = state.recentDeedsOn(passId).find((one) => one.kind === 'undo' && isUndoOf(one, deed))
  return {
    ...verdict,
    pass: { id: passId, name, tier, walkUp, eventId: pass?.eventId, fields },
    closedList: pass && reason === 'list_closed' ? closedListOf(state, pass, at) : undefined,
    undone: undo && { at: toIso(undo.at), by: staff },
  }
}

export function guestOf(state: DoorState, pass: CopiedPass): DeskGuest {
  const {
    id,
    eventId = state.head.event.id,
    name,
    tier,
    status = 'valid',
    lists,
    party,
    fields,
    walkUp,
  } = pass
  const isOfEvent = ({ area }: { area: string }): boolean => area === WHOLE_EVENT
  const visit = state.standing(id, pass).visits.find(isOfEvent)
  const arrivedAt = visit && (pass.arrivedAt ?? pass.visits.find(isOfEvent)?.cameAt ?? visit.cameAt)
  return {
    ...{ id, eventId, name, tier, status, lists, party, fields, walkUp },
    // The copy does not say.
    issuedAt: '',
    arrivedAt: arrivedAt === undefined ? undefined : toIso(arrivedAt),
    inside: isInsideOf(state, pass, WHOLE_EVENT),
  }
}

/** Its verdicts are only those that this phone gave or saw. */
export function historyOf(state: DoorState, passId: string, staff: string, area = state.area): GuestHistory {
  return {
    guest: guestOf(state, listedPass(state, passId)),
    party: partyOf(state, passId, area),
    verdicts: state
      .recentDeedsOn(passId)
      .flatMap((deed) => (deed.kind === 'verdict' ? verdictOf(state, deed, staff) : []))
      .reverse(),
  }
}
