import { hash } from 'node:crypto'
import { whenOf } from '../../shared/events/dates.ts'
import {
  type HandedPass,
  LIST_LIMITS,
  type NewOwnGuest,
  type OwnGuest,
  type OwnList,
} from '../../shared/lists/lists.ts'
import type { Audit } from '../access/audit.ts'
import { ApiError, notFound } from '../base/errors.ts'
import { ID_BYTES, idFromBytes, newId } from '../base/random.ts'
import type { Events } from '../events/events.ts'
import type { PassParts } from '../passes/index.ts'
import type { Storage } from '../store/storage.ts'
import type { EventLists } from './event-lists.ts'
import { listId, type ListName, type ListRecords } from './lists.ts'
import type { Member, Members } from './members.ts'
import { listFull } from './places.ts'

/** Says which list's owner made a pass. */
export interface Gift {
  id: string
  list: string
}

interface Parts extends Storage, PassParts {
  audit: Audit
  events: Events
  eventLists: EventLists
  members: Members
  gifts: ListRecords<Gift>
}

const giftId = ({ eventId }: ListName, passId: string): string => `${eventId}/${passId}`
const capOf = (quota = Infinity): number => Math.min(quota, LIST_LIMITS.ownerGuests)

/** What a list's owner may do. No answer depends on a guest who is not on the list. */
export class OwnersLists {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  view(list: ListName): OwnList {
    const { clock, events, eventLists, members } = this.#parts
    const event = events.get(list.tenant, list.eventId)
    const { name, quota, until, closed, guests, arrived } = eventLists.get(list)
    const { timeZone, startsAt, endsAt, place } = event
    return {
      ...{ name, quota, until, guests, arrived },
      closed: closed || !!event.archived || whenOf(event, clock()) === 'past',
      event: { name: event.name, timeZone, startsAt, endsAt, place },
      placesLeft: Math.max(0, capOf(quota) - guests),
      items: members.named(list, LIST_LIMITS.ownerGuests).map((member) => this.#describe(list, member)),
    }
  }

  add(list: ListName, { name, email, requestId }: NewOwnGuest): void {
    const { store, guestList, passes, gifts } = this.#parts
    const { tenant, eventId } = list
    const giver = listId(eventId, list.name)
    // The pass is named after the request, so that a repeat finds it at any computer.
    const digest = requestId && hash('sha256', JSON.stringify([giver, requestId]), 'buffer')
    const id = digest ? idFromBytes(digest.subarray(0, ID_BYTES)) : newId()
    if (guestList.find(tenant, id)) return
    const { closed, placesLeft, quota, guests } = this.view(list)
    if (closed) throw new ApiError(409, 'list_closed', 'This list has closed.')
    if (placesLeft === 0) throw listFull(list.name, capOf(quota), guests)
    store.transaction(() => {
      passes.issue(tenant, eventId, { name, email, lists: [list.name], listOnly: true }, id)
      gifts.save(tenant, { id: giftId(list, id), list: giver })
      this.#audit(list, 'pass.added_by_owner', id)
    })
  }

  remove(list: ListName, id: string): void {
    const { store, passes, passExtras } = this.#parts
    if (!this.#gave(list, id)) throw notFound('guest')
    const guest = this.#find(list, id)
    if (!guest) return
    if (guest.arrived) throw new ApiError(409, 'guest_arrived', 'This guest has already come in.')
    store.transaction(() => {
      if (guest.canHandOver) passes.setStatus(list.tenant, id, 'revoked')
      passExtras.write(list.tenant, { id, eventId: list.eventId }, { leave: [list.name] })
      this.#audit(list, 'pass.removed_by_owner', id)
    })
  }

  handOver(list: ListName, id: string): HandedPass {
    const { events, passes } = this.#parts
    if (!this.#find(list, id)?.canHandOver) throw notFound('guest')
    const { code, walletUrl, inWallet } = passes.ensureOffer(list.tenant, id)
    return {
      code: events.get(list.tenant, list.eventId).keyBoundOnly ? undefined : code,
      walletUrl,
      inWallet,
    }
  }

  #find(list: ListName, id: string): OwnGuest | undefined {
    const member = this.#parts.members.find(list, id)
    return member && this.#describe(list, member)
  }

  #describe(list: ListName, { id, name, arrived }: Member): OwnGuest {
    const addedByOwner = this.#gave(list, id)
    return {
      id,
      name,
      arrived: !!arrived,
      addedByOwner,
      canHandOver: addedByOwner && this.#givesNoMore(list, id),
    }
  }

  #gave(list: ListName, passId: string): boolean {
    return this.#parts.gifts.find(list.tenant, giftId(list, passId))?.list === listId(list.eventId, list.name)
  }

  /** The venue may since have added a ticket or another list, and neither is the owner's. */
  #givesNoMore({ tenant }: ListName, id: string): boolean {
    const { guestList, passExtras } = this.#parts
    const { barcode } = guestList.get(tenant, id)
    const { listOnly, order } = passExtras.of(id)
    return !!listOnly && !barcode && !order && passExtras.listsOf(id).length === 1
  }

  #audit({ tenant, eventId, name }: ListName, action: string, subject: string): void {
    const owner = { kind: 'client' as const, id: listId(eventId, name), name, tenant, roles: [] }
    this.#parts.audit.record(owner, { action, subject })
  }
}
