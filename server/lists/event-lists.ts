import { setImmediate } from 'node:timers/promises'
import { toIso } from '../../shared/base/clock.ts'
import { areaKey } from '../../shared/door/rules.ts'
import { eventTime, instantOf } from '../../shared/events/dates.ts'
import type { VenueEvent } from '../../shared/events/events.ts'
import type { EventList, ListChange } from '../../shared/lists/lists.ts'
import { notFound } from '../base/errors.ts'
import type { Events } from '../events/events.ts'
import type { EventCopy } from '../events/index.ts'
import type { PassExtras } from '../passes/pass-extras.ts'
import type { Storage } from '../store/storage.ts'
import type { Links } from './links.ts'
import { listId, type ListName, type Lists } from './lists.ts'
import type { Members, Tally } from './members.ts'

/** The door is answered between two slices. */
const SLICE = 200
const byName = new Intl.Collator('en', { numeric: true }).compare

interface Parts extends Storage {
  events: Events
  passExtras: PassExtras
  lists: Lists
  links: Links
  members: Members
}

/** What staff do with an event's lists. A list exists if it has been saved, or if a pass is on it. */
export class EventLists {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  all(tenant: string, event: VenueEvent): EventList[] {
    const { lists, members } = this.#parts
    const tallies = new Map(members.tallies(tenant, event.id).map((tally) => [tally.key, tally]))
    const named = [...tallies.values(), ...lists.terms.ofEvent(tenant, event.id)]
    return [...new Map(named.map(({ name }) => [areaKey(name), name]))]
      .map(([key, name]) => this.#describe(tenant, event, name, tallies.get(key)))
      .sort((a, b) => byName(a.name, b.name))
  }

  get(list: ListName): EventList {
    const { events, lists, members } = this.#parts
    const event = events.get(list.tenant, list.eventId)
    const tally = members.tally(list)
    const { name } = lists.find(list.tenant, event.id, list.name) ?? tally ?? {}
    if (!name) throw notFound('list')
    return this.#describe(list.tenant, event, name, tally)
  }

  save(list: ListName, { quota, until }: ListChange): EventList {
    const { events, lists, members } = this.#parts
    const { tenant, eventId } = list
    const { timeZone } = events.get(tenant, eventId)
    const before = lists.find(tenant, eventId, list.name)
    const name = before?.name ?? members.tally(list)?.name ?? list.name
    const terms = { ...before, id: listId(eventId, name), name }
    if (quota !== undefined) terms.quota = quota ?? undefined
    if (until !== undefined) terms.until = until === null ? undefined : instantOf(until, timeZone)
    if (!before || before.quota !== terms.quota || before.until !== terms.until)
      lists.terms.save(tenant, terms)
    return this.get(list)
  }

  /** The list itself goes last, so that a removal that breaks off can be repeated. */
  async remove(list: ListName): Promise<void> {
    const { store, passExtras, lists, links, members } = this.#parts
    const { tenant, eventId, name } = list
    links.end(list)
    for (let ids; (ids = members.someIds(list, SLICE)).length > 0; await setImmediate()) {
      const slice = ids
      store.transaction(() => {
        for (const id of slice) passExtras.write(tenant, { id, eventId }, { leave: [name] })
      })
    }
    if (lists.find(tenant, eventId, name)) lists.terms.remove(tenant, listId(eventId, name))
  }

  /** Without guests and links. */
  copy({ tenant, from, to, shiftOf }: EventCopy): void {
    for (const { name, quota, until } of this.all(tenant, from))
      this.#parts.lists.terms.save(tenant, {
        id: listId(to.id, name),
        name,
        quota,
        until: until === undefined ? undefined : instantOf(shiftOf(until), to.timeZone),
      })
  }

  #describe(tenant: string, event: VenueEvent, name: string, tally?: Tally): EventList {
    const { clock, lists, links } = this.#parts
    const { quota, until } = lists.find(tenant, event.id, name) ?? {}
    const link = links.records.find(tenant, listId(event.id, name))
    return {
      name,
      quota,
      until: until === undefined ? undefined : eventTime(toIso(until), event.timeZone),
      closed: lists.hasEnded(tenant, event.id, name, clock()),
      guests: tally?.guests ?? 0,
      arrived: tally?.arrived ?? 0,
      linkMadeAt: link && toIso(link.madeAt),
    }
  }
}
