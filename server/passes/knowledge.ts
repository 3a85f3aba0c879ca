import { originOf } from '../store/journal.ts'

/** What a computer knew of one pass when it acted on it. It always knows what it did itself. */
export interface Knowledge {
  /**
   * For each other computer, the stamp of its last known act on the pass. Journals have no gaps, so it implies all
   * earlier ones.
   */
  upTo?: string[]
  /** Verdicts that were known only from a reservation's answer, or that a phone knew besides its list. */
  told?: string[]
  /** Verdicts that were known to be undone. */
  undone?: string[]
}

/** An entry, an exit, or a change to a pass's status. */
export interface Act {
  /** The id of its verdict, if it has one. */
  id?: string
  /** A phone knows a verdict by this, if it decided the same request alone. */
  scanId?: string | null
  stamp: string
  knew?: Knowledge
}

export function knewOf({ stamp, knew }: Act, other: Act): boolean {
  const origin = originOf(other.stamp)
  // An older version did not say what it knew, and gets the benefit of the doubt.
  if (!knew || originOf(stamp) === origin) return other.stamp < stamp
  if (other.id && (knew.told?.includes(other.id) || knew.undone?.includes(other.id))) return true
  if (other.scanId && knew.told?.includes(other.scanId)) return true
  return !!knew.upTo?.some((last) => last >= other.stamp && originOf(last) === origin)
}

/** Whether neither act knew of the other. */
export function areConcurrent(one: Act, other: Act): boolean {
  return one.stamp !== other.stamp && !knewOf(one, other) && !knewOf(other, one)
}
