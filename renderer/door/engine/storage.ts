import type { CopyHead, CopyPulse, PassRow } from '../../../shared/phone/copy.ts'
import type { Deed, Enrolment } from '../../../shared/phone/deeds.ts'

/** A deed that lies on top of the copy. */
export interface StoredDeed {
  /** Counts up. */
  number: number
  deed: Deed
  /** `entered` at the phone's own computer, or handed in `elsewhere`. */
  state: 'unsent' | 'entered' | 'elsewhere'
  /** An unsent deed stays that of the session that did it, whoever signs in next. */
  by?: Enrolment
}

/** What a phone knows of itself. It outlasts the copy, for the deeds that are still to be handed in. */
export interface Standing {
  /** Names the session that enrolled, without its token. */
  session?: string
  enrolment?: Enrolment
  computers: string[]
  /** The server's time less the phone's. */
  offset: number
}

/** How far a copy has come. */
export interface CopyMark {
  cursor: string
  pulse: CopyPulse
  /** When it was last current, by the server's clock. */
  listAt: number
}

export interface StoredCopy extends CopyMark {
  head: CopyHead
  /** Each is the JSON of its rows, which browsers store much faster than the rows themselves. */
  pages: string[]
  /** The rows that have replaced those in the pages. */
  changed: PassRow[]
}

export interface CopyStep extends CopyMark {
  head?: CopyHead
  rows: PassRow[]
  gone: string[]
}

/** Each write is whole or fails. */
export interface PhoneStorage {
  /** Makes this tab the only one that may keep deeds. */
  takeOver(): Promise<{ standing?: Standing; deeds: StoredDeed[] }>
  keepStanding(standing: Standing): Promise<void>
  /** Unsent deeds are on disk when it resolves. It throws `Displaced` once another tab has taken over. */
  keepDeeds(deeds: StoredDeed[]): Promise<void>
  dropDeeds(numbers: number[]): Promise<void>

  readCopy(): Promise<StoredCopy | undefined>
  replaceCopy(copy: Omit<StoredCopy, 'changed'>): Promise<void>
  /** Fails unless the stored copy stands at `from`, so that it never has a gap. */
  advanceCopy(from: string, step: CopyStep): Promise<void>
  wipeCopy(): Promise<void>
}

export class Displaced extends Error {}
