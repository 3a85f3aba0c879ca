import type { Wrapping } from '../../shared/codes/wrapping.ts'
import type { VenueEvent } from '../../shared/events/events.ts'
import { MAX_WRAPPINGS, type SavedWrapping } from '../../shared/guest-lists/wrappings.ts'
import { ApiError } from '../base/errors.ts'
import { newId } from '../base/random.ts'
import type { EventParts } from '../events/index.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'

const KIND = 'wrapping'
const seriesOf = ({ id, seriesId }: VenueEvent): string => seriesId ?? id
const textOf = ({ places, minLength, frame }: Wrapping): string => JSON.stringify([places, minLength, frame])

/** The wrappings that staff have taught. They belong to a series, so that nights which were copied earlier learn too. */
export class Wrappings {
  readonly #store: Store
  readonly #records: Records<SavedWrapping & { seriesId: string }>

  constructor(needs: Storage & EventParts) {
    this.#store = needs.store
    this.#records = new Records(needs, KIND)
    needs.eventDeleting.listen(({ tenant, event }) => {
      const nights = needs.events.list(tenant).filter((other) => seriesOf(other) === seriesOf(event))
      if (nights.length === 1) for (const { id } of this.#all(tenant, event)) this.#records.remove(tenant, id)
    })
  }

  /** Two computers may have learnt the same while apart. That is listed once. */
  of(tenant: string, event: VenueEvent): SavedWrapping[] {
    return [...new Map(this.#all(tenant, event).map((one) => [textOf(one), one])).values()]
  }

  add(tenant: string, event: VenueEvent, wrapping: Wrapping): SavedWrapping {
    const known = this.of(tenant, event)
    const same = known.find((one) => textOf(one) === textOf(wrapping))
    if (same) return same
    if (known.length >= MAX_WRAPPINGS)
      throw new ApiError(
        400,
        'invalid_request',
        `An event has at most ${MAX_WRAPPINGS} wrappings. Remove one.`,
      )
    const id = newId()
    this.#records.save(tenant, { ...wrapping, id, seriesId: seriesOf(event) })
    return { ...wrapping, id }
  }

  remove(tenant: string, event: VenueEvent, id: string): void {
    const all = this.#all(tenant, event)
    const named = all.find((one) => one.id === id)
    this.#store.transaction(() => {
      for (const one of all) if (named && textOf(one) === textOf(named)) this.#records.remove(tenant, one.id)
    })
  }

  #all(tenant: string, event: VenueEvent): SavedWrapping[] {
    return this.#records
      .list(tenant)
      .flatMap(({ seriesId, ...wrapping }) => (seriesId === seriesOf(event) ? wrapping : []))
  }
}
