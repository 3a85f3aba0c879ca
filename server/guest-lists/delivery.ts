import type { ImportOptions } from '../../shared/guest-lists/imports.ts'
import type { Fields } from '../../shared/passes/fields.ts'

export type TicketState = 'valid' | 'refunded' | 'cancelled' | 'blocked'

/** A ticket as a shop tells of it. The importer tidies its text, and cuts what is too long. */
export interface SourceGuest {
  /** The shop's id of the ticket, which outlasts a change of its barcode. */
  key?: string
  /** Without one, the ticket is listed under its address or order. */
  name?: string
  email?: string
  tier?: string
  barcode?: string
  order?: string
  fields?: Fields
  state?: TicketState
  /** When the shop refunded, cancelled or blocked it, if it says so. */
  stateAt?: number
}

/** What a source has read. */
export type Delivery = {
  tenant: string
  eventId: string
  source: { id: string; name: string }
} & (
  | {
      guests: SourceGuest[]
      /** A whole list cancels the tickets with a `key` that this source gave before and that it lacks. */
      whole: boolean
    }
  | {
      /** A file, which is read with the event's remembered mapping. Its buffer is taken over. */
      bytes: Uint8Array<ArrayBuffer>
      options?: ImportOptions
    }
)
