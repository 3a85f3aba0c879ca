import type { VenueEvent } from '../../../shared/events/events.ts'
import { labelsAt } from '../../../shared/passes/fields.ts'
import { type Layout, LayoutKind, type PrintLogo } from '../../../shared/tickets/layout/layout.ts'
import type { Brandings } from '../../access/branding.ts'
import { ApiError } from '../../base/errors.ts'
import type { EventParts } from '../../events/index.ts'
import { Records } from '../../store/records.ts'
import type { Storage } from '../../store/storage.ts'
import type { Design } from './job.ts'

type Parts = Storage & EventParts & { brandings: Brandings }

const idOf = (eventId: string, kind: LayoutKind): string => `${eventId}-${kind}`

/** Each event's badge and ticket layout, and the logo that they print. The latest save of a layout wins whole. */
export class Layouts {
  readonly #parts: Parts
  readonly #records: Records<{ id: string; layout: Layout }>
  readonly #logos: Records<PrintLogo & { id: string }>

  constructor(parts: Parts) {
    this.#parts = parts
    this.#records = new Records(parts, 'layout')
    this.#logos = new Records(parts, 'print-logo')
    parts.eventCopying.listen(({ tenant, from, to }) => {
      for (const kind of LayoutKind.options) {
        const layout = this.find(tenant, from.id, kind)
        if (layout) this.#records.save(tenant, { id: idOf(to.id, kind), layout })
      }
    })
    parts.eventDeleting.listen(({ tenant, event }) => {
      for (const kind of LayoutKind.options) this.remove(tenant, event.id, kind)
    })
  }

  find(tenant: string, eventId: string, kind: LayoutKind): Layout | undefined {
    return this.#records.find(tenant, idOf(eventId, kind))?.layout
  }

  /** To place a field is to show it. */
  save(tenant: string, eventId: string, kind: LayoutKind, layout: Layout): void {
    const { store, events } = this.#parts
    const event = events.get(tenant, eventId)
    if (kind === 'ticket' && !layout.items.some(({ shows }) => shows === 'code'))
      throw new ApiError(400, 'invalid_request', 'items: a ticket must have a code')
    const shown = new Map(Object.entries(event.shownFields ?? {}))
    const added = layout.items.flatMap(({ label }) =>
      label === undefined || shown.get(label)?.includes(kind)
        ? []
        : [[label, [...(shown.get(label) ?? []), kind]] as const],
    )
    const shownFields = Object.fromEntries(added.map(([label, places]) => [label, [...places]]))
    store.transaction(() => {
      if (added.length) events.save(tenant, events.withChange(tenant, event, { shownFields }))
      this.#records.save(tenant, { id: idOf(eventId, kind), layout })
    })
  }

  remove(tenant: string, eventId: string, kind: LayoutKind): void {
    if (this.find(tenant, eventId, kind)) this.#records.remove(tenant, idOf(eventId, kind))
  }

  /** A PDF can hold neither SVG nor WebP, so the pages hand in a JPEG of the logo. */
  setLogo(tenant: string, logo: PrintLogo): void {
    if (logo.logoUrl !== this.#parts.brandings.of(tenant).logoUrl)
      throw new ApiError(400, 'invalid_logo', 'The venue has another logo, or none.')
    if (this.#logo(tenant) !== logo.jpeg) this.#logos.save(tenant, { ...logo, id: tenant })
  }

  designOf(tenant: string, event: VenueEvent, kind: LayoutKind): Design {
    const layout = this.find(tenant, event.id, kind)
    const hasLogo = layout?.items.some(({ shows }) => shows === 'logo')
    return { layout, fields: labelsAt(event, kind), logo: hasLogo ? this.#logo(tenant) : undefined }
  }

  #logo(tenant: string): string | undefined {
    const copy = this.#logos.find(tenant, tenant)
    return copy?.logoUrl === this.#parts.brandings.of(tenant).logoUrl ? copy.jpeg : undefined
  }
}
