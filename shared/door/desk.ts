import { z } from 'zod'
import { line, Page } from '../base/fields.ts'
import type { Pass } from '../passes/passes.ts'
import { Scan, type Verdict } from './verdict.ts'

/** Staff pick a name instead of scanning. */
export const CheckIn = Scan.pick({ direction: true, scanId: true, look: true, unseen: true }).extend({
  passId: z.string(),
  /** Why to let the guest in even if the door says no. */
  override: line(500).optional(),
})
export type CheckIn = z.infer<typeof CheckIn>

export const Search = z.object({
  q: z.string().max(200).default(''),
  limit: Page.shape.limit.unwrap().max(500).default(30),
})

/** Empty text removes the note. */
export const Note = z.object({ text: z.string().trim().max(1000) })

export const Undo = z.object({ verdictId: z.string() })

export interface DeskGuest extends Pass {
  note?: string
  /** The first entry, if there has been one. */
  arrivedAt?: string
  inside: boolean
}

export interface GuestHistory {
  guest: DeskGuest
  /** Newest first, looks included. */
  verdicts: Verdict[]
}
