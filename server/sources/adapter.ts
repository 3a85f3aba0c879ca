import type { VenueEvent } from '../../shared/events/events.ts'
import type { SourceGuest } from '../guest-lists/delivery.ts'
import type { Shop } from './shop.ts'

export type Ticket = SourceGuest & Required<Pick<SourceGuest, 'key' | 'state'>>

/** A check-in that the shop knows of, which may be one that this venue sent. */
export interface ShopEntry {
  /** The ticket's. */
  key: string
  at: number
  id?: string
  direction?: 'in' | 'out'
}

export type Reading = {
  /** Comes back with the next read, once this one is applied. Each computer keeps its own. It holds no guest's data. */
  cursor?: string
  entries?: ShopEntry[]
} & ({ tickets: Ticket[]; isWhole: boolean } | { file: Buffer })

export interface Read<Settings> {
  settings: Settings
  shop: Shop
  event: VenueEvent
  /** Missing when the whole list is wanted. */
  cursor?: string
}

/** All that differs between kinds of source. */
export interface Adapter<Settings> {
  name: string
  /** The time between two syncs that stays within the shop's rate limit, however many unknown codes are scanned. */
  minGapMs: number
  /** These go only to the origin of the source's `url`. */
  headers(settings: Settings): Record<string, string>
  /** Reads every page, or throws a `SourceFailure`. */
  read(read: Read<Settings>): Promise<Reading>
}
