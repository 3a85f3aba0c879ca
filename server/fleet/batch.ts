import type { Entry } from '../store/journal.ts'

/** How far each kiosk's journal is known, without a gap. */
export type Heads = Record<string, number>

/**
 * A run of one kiosk's entries, under its signature. The signature covers a salted digest in place of personal data,
 * so whoever passes the batch on can leave out what has been erased.
 */
export interface Batch {
  origin: string
  first: number
  entries: Omit<Entry, 'origin' | 'seq'>[]
  digests: (string | null)[]
  signature: string
}
