import { z } from 'zod'
import { blankable, line, Page } from '../base/fields.ts'

export type AnomalyKind = 'double_entry' | 'revoked_entry' | 'suspended_entry' | 'replaced_entry'

/** Where something was done, and when by that kiosk's clock. */
export interface AtKiosk {
  at: string
  kiosk: string
  kioskName: string
}

export interface AnomalousEntry extends AtKiosk {
  verdictId: string
  lockId: string
  /** Empty if the door has been removed. */
  lockName: string
  alone: boolean
  undone?: { at: string; by: string }
}

/** What doors that were apart let through, and would not have together. */
export interface Anomaly {
  id: string
  kind: AnomalyKind
  eventId: string
  /** The name is empty once the guest has been erased. */
  pass: { id: string; name: string }
  /** For a double entry, the first that its door had not heard of and then the one too many. Else one. */
  entries: AnomalousEntry[]
  /** The revocation, suspension or reissue that the door had not heard of. */
  change?: AtKiosk
  /** An exit lies between the two entries, which makes the second a re-entry if the clocks were right. */
  mayBeReentry?: true
  seen?: { at: string; by: string; remark?: string }
}

export interface AnomalyCount {
  total: number
  unseen: number
}

/** The counts are of all pages. */
export interface AnomalyPage extends AnomalyCount {
  /** Newest first. */
  items: Anomaly[]
  /** The `before` of the next page, if there is one. */
  next?: string
}

export const AnomalyQuery = Page.extend({
  eventId: blankable(z.string().max(200)),
  passId: blankable(z.string().max(200)),
  before: blankable(z.string().max(200)),
})
export type AnomalyQuery = z.infer<typeof AnomalyQuery>

export const MAX_REMARK_LENGTH = 500

export const Seen = z.object({ remark: blankable(line(MAX_REMARK_LENGTH)) })
