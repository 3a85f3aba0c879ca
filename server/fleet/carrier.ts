import type { Direction } from '../../shared/verdict.ts'
import type { Batch, Heads } from './batch.ts'
import type { ClockReading } from './clocks.ts'

/** A kiosk's sign of life. It goes to those that it can reach directly, and no further. */
export interface Presence {
  heads: Heads
  /** A check number of the entry at each head, by which its origin knows it for its own. */
  marks?: Heads
  at: number
  version: string
  /** The hybrid time of its latest entry, or later. A file has none, since its age is unknown. */
  hlc?: number
  clocks?: Record<string, ClockReading>
}

export interface News {
  batches?: Batch[]
  presence?: Presence
}

/** A way through a door that is about to be decided, or has been. */
export interface ClaimedPassage {
  /** The verdict's id. */
  id: string
  at: number
  lockId: string
  direction: Direction
  area: string
  day: string
  /** Its place in the journal, once its verdict has been seen. */
  stamp?: string
  /** Until then, the hybrid time of its claim. */
  hlc?: number
}

export interface Claim extends ClaimedPassage {
  tenant: string
  eventId: string
  passId: string
  /** Asks for the area's head count: of this day alone, or of all. */
  heads?: 'day' | 'all'
  /** What kiosks with wrong clocks call this day. */
  otherDays?: string[]
}

/** What came before a claim. */
export interface Precedents {
  /** The pass's, oldest first. `kiosk` is there while the claim's verdict has not been seen. */
  passages: (ClaimedPassage & { kiosk?: string })[]
  inside?: number
}

/** Is told every claim of the venue, in the one order that the carrier gives them. */
export interface Arbiter {
  /** `age` is how many milliseconds ago the claim was made, for one that is read back late. */
  note(kiosk: string, claim: Claim, age?: number): void
  /** What precedes the claim, which is then noted. */
  book(kiosk: string, claim: Claim): Precedents
  withdraw(kiosk: string, claimId: string): void
}

/** The rest of the kiosk, as a carrier sees it. `from` is always a member that the carrier has authenticated. */
export interface Follower {
  heard(from: string, news: News): void
  /** Answers another kiosk's `relay`. It may reject with an ApiError, whose code and message are passed back. */
  answer(from: string, type: string, body: unknown): Promise<unknown>
  arbiter: Arbiter
}

/** What takes journals, claims and questions between kiosks. It may lose or repeat news: gaps are filled by `relay`. */
export interface Carrier {
  readonly name: string
  /** False while it is known that a claim would get no answer. */
  readonly takesClaims: boolean
  /** To every kiosk that can be reached. It never throws. */
  append(news: News): void
  /** Hands on what came from `from`, where the others do not hear that kiosk themselves. */
  passOn?(from: string, batches: Batch[]): void
  follow(follower: Follower): void
  /** Rejects, or never settles, if there is no answer. The caller then says `claimMissed`. */
  claim(claim: Claim): Promise<Precedents>
  claimMissed(): void
  /** For a claim that ended in no admit. It never throws. */
  withdraw(claimId: string): void
  reaches(kiosk: string): boolean
  /** Asks one kiosk, and rejects if it has not answered in `timeout` milliseconds. */
  relay(kiosk: string, type: string, body: unknown, timeout: number): Promise<unknown>
  stop(): void | Promise<void>
}
