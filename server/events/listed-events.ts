import { type Clock, MINUTE } from '../../shared/base/clock.ts'
import type { VenueEvent } from '../../shared/events/events.ts'
import type { Offers } from '../issuer/offers.ts'
import { findEvents } from './event-page.ts'
import type { Events } from './events.ts'

const MAX_PAST_EVENTS = 50
/** A wallet reads the metadata between reading an offer and asking for the pass. */
const OPENED_FOR = 15 * MINUTE

interface Parts {
  clock: Clock
  events: Events
  offers: Offers
  configurationId: (eventId: string) => string
}

/**
 * The events that the public issuer metadata names: none that is archived, and only the latest past ones. A wallet
 * refuses a pass that is not named there, so an event comes back while one of its offers is being taken.
 */
export class ListedEvents {
  readonly #parts: Parts
  /** By the pass's id, oldest first. */
  readonly #opened = new Map<string, { tenant: string; ids: string[]; until: number }>()

  constructor(parts: Parts) {
    this.#parts = parts
    parts.events.changed.listen(({ tenant, id }) => {
      for (const [passId, one] of this.#opened)
        if (one.tenant === tenant && one.ids.includes(parts.configurationId(id))) this.#opened.delete(passId)
    })
    parts.offers.opened.listen(({ tenant, subject, terms }) => {
      if (terms.source !== 'pass') return
      this.#forgetOld()
      this.#opened.delete(subject)
      this.#opened.set(subject, { tenant, ids: terms.configurationIds, until: parts.clock() + OPENED_FOR })
    })
  }

  /** `granted` holds configuration ids that are listed in any case. */
  list(tenant: string, granted: string[] = []): VenueEvent[] {
    const { events, clock, configurationId } = this.#parts
    const all = events.list(tenant)
    const old = new Set(findEvents(all, { when: 'past', archived: 'false' }, clock()).slice(MAX_PAST_EVENTS))
    const isHidden = (event: VenueEvent): boolean => !!event.archived || old.has(event)
    const hidden = new Set(all.filter(isHidden).map(({ id }) => configurationId(id)))
    for (const id of granted) hidden.delete(id)
    this.#forgetOld()
    for (const [passId, { ids, ...one }] of this.#opened) {
      if (one.tenant === tenant && ids.some((id) => hidden.has(id)) && this.#isUnspent(tenant, passId))
        for (const id of ids) hidden.delete(id)
    }
    return all.filter(({ id }) => !hidden.has(configurationId(id)))
  }

  #isUnspent(tenant: string, passId: string): boolean {
    const offer = this.#parts.offers.ofSubject(tenant, passId)
    return !!offer && offer.state !== 'issued'
  }

  #forgetOld(): void {
    for (const [passId, { until }] of this.#opened) {
      if (until > this.#parts.clock()) return
      this.#opened.delete(passId)
    }
  }
}
