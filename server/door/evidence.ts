import type { PassFacts } from '../../shared/codes/code-header.ts'
import { tierTag } from '../../shared/codes/tier-tag.ts'
import type { EventDoor, Evidence, GenuinePass, ListPlace } from '../../shared/door/decide.ts'
import type { Events } from '../events/events.ts'
import type { Lists } from '../lists/lists.ts'
import type { GuestList } from '../passes/guest-list.ts'
import type { PassExtras } from '../passes/pass-extras.ts'
import type { PassStates } from '../passes/pass-states.ts'
import type { WatchList } from '../watch-list/watch-list.ts'
import type { Holder } from './holders.ts'
import type { TakenAnswers } from './steps/answering.ts'

/** What a medium showed, before the pass's present state is known. */
export interface Shown extends Omit<Evidence, 'pass' | 'credentialStatus'> {
  facts?: PassFacts
  holder?: Holder
  answering?: TakenAnswers
}

export interface PassSources {
  events: Events
  guestList: GuestList
  passStates: PassStates
  passExtras: PassExtras
  lists: Lists
  watchList: WatchList
}

/** A season ticket's list closes when its own event says so, or when the door's event closes a list of that name. */
export function listPlacesOf(
  { passExtras, lists }: Pick<PassSources, 'passExtras' | 'lists'>,
  tenant: string,
  passId: string,
  eventIds: string[],
): ListPlace[] {
  return passExtras.listsOf(passId).map((name) => {
    const cutOffs = eventIds.flatMap((eventId) => lists.find(tenant, eventId, name)?.until ?? [])
    return { name, until: cutOffs.length > 0 ? Math.min(...cutOffs) : undefined }
  })
}

/** Reads nothing of the guest unless the door asks for a list, or one can close. */
function withLists(
  sources: PassSources,
  tenant: string,
  { door, event }: EventDoor,
  pass: GenuinePass,
): GenuinePass {
  if (!pass.id) return pass
  const eventIds = [...new Set([event.id, pass.eventId])]
  if (door.rules.lists.length > 0) return { ...pass, lists: listPlacesOf(sources, tenant, pass.id, eventIds) }
  const mayClose = eventIds.some((eventId) => sources.lists.terms.hasAny(tenant, eventId))
  if (!mayClose || !sources.passExtras.of(pass.id).listOnly) return pass
  return { ...pass, onlyListed: true, lists: listPlacesOf(sources, tenant, pass.id, eventIds) }
}

/** Reads only what the door's steps and minimum age go by. */
function withDetails(
  sources: PassSources,
  tenant: string,
  eventDoor: EventDoor,
  bare: GenuinePass,
): GenuinePass {
  const { steps, minimumAge, birthDateField } = eventDoor.door
  const pass = { ...withLists(sources, tenant, eventDoor, bare) }
  if (!pass.id) return pass
  if (steps.some(({ lists }) => lists?.length)) pass.lists ??= listPlacesOf(sources, tenant, pass.id, [])
  if ((minimumAge && birthDateField) || steps.some(({ field }) => field))
    pass.fields = sources.passExtras.of(pass.id).fields
  return pass
}

export function gatherEvidence(
  sources: PassSources,
  tenant: string,
  eventDoor: EventDoor,
  { facts, holder, ...shown }: Shown,
): Evidence {
  const { events, guestList, passStates, watchList } = sources
  const doorsEvent = eventDoor.event.id
  const visitor = holder ?? (facts && { id: facts.passId })
  const watched = visitor && shown.direction === 'in' && watchList.stops(tenant, visitor)
  if (holder) {
    // Staff can put a holder on hold like any guest, whatever the issuer says.
    const status = holder.id ? passStates.get(tenant, holder.id).status : 'valid'
    const pass = {
      id: holder.id,
      eventId: doorsEvent,
      status,
      replaced: false,
      tierTag: tierTag(holder.tier),
      watched,
    }
    return { ...shown, pass: withDetails(sources, tenant, eventDoor, pass), credentialStatus: holder.status }
  }
  if (!facts) return shown
  const { passId: id, eventId } = facts
  const { status, generation } = passStates.get(tenant, id)
  // The tier may have changed since the ticket was printed, so the guest list's tier wins if this computer has it.
  const listed = guestList.nameAndTier(tenant, id)
  const tag = listed ? tierTag(listed.tier) : facts.tierTag
  const keyBoundOnly = eventId !== doorsEvent && events.findShared(tenant, eventId)?.keyBoundOnly
  const pass = {
    id,
    eventId,
    status,
    replaced: facts.generation < generation,
    tierTag: tag,
    keyBoundOnly,
    watched,
  }
  return { ...shown, pass: withDetails(sources, tenant, eventDoor, pass) }
}
