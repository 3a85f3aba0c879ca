import type { Direction } from '../../shared/door/verdict.ts'
import type { Entry } from '../store/journal.ts'
import type { Batch, Heads } from './batch.ts'
import type { Today } from './clock-spans.ts'
import type { ClockReading } from './clocks.ts'

/** A kiosk's sign of life. It goes to those that it can reach directly, and no further. */
export interface Presence {
  heads: Heads
  /** A check number of the entry at each head, with which its origin can tell that it wrote that entry. */
  marks?: Heads
  /** The heads of journals that the sender has been told of and has yet to fetch. */
  coming?: Heads
  /** The last urgent entry that it knows of each journal. */
  urgent?: Heads
  isBehind?: boolean
  at: number
  version: string
  /** The hybrid time of its latest entry, or later. A file has none, since its age is unknown. */
  hlc?: number
  clocks?: Record<string, ClockReading>
}

export interface News {
  batches?: Batch[]
  presence?: Presence
  /** Entries that stop a pass. They go ahead of whatever their journal has queued. */
  urgent?: Entry[]
}

/** An entry or an exit that is about to be decided, or has been. */
export interface ReservedPassage {
  /** The verdict's id. */
  id: string
  at: number
  lockId: string
  direction: Direction
  area: string
  day: string
  /** Its place in the journal, once its verdict has been seen. */
  stamp?: string
  /** The hybrid time of its reservation, which orders it until it has a stamp. */
  hlc?: number
  /** This exit does not end the entries up to this stamp. */
  spares?: string | null
}

export interface Reservation extends ReservedPassage {
  tenant: string
  eventId: string
  passId: string
  /** The stamp of each kiosk's last admit of the pass that the door has. The answer leaves out all up to these. */
  known?: string[]
  /** The door expects to refuse, and only asks whether it has missed something. Nothing is reserved for it. */
  asksOnly?: boolean
  /** Asks for the area's head count: of `today` alone, or of all. */
  heads?: 'day' | 'all'
  today?: Today
}

/** What came before a reservation. */
export interface ReservationAnswer {
  /** Identifies the list of reservations that answered. A new or restarted host starts another, empty one. */
  book?: string
  /** The pass's passages that the door lacks, then other doors' open reservations in their order, which have a `kiosk`. */
  passages: (ReservedPassage & { kiosk?: string })[]
  /** The hybrid time of the pass's last verdict. Open reservations come after it. */
  hlc?: number
  /** The pass's verdicts that have been undone. */
  undone?: string[]
  inside?: number
  /** How many of those inside are only reserved so far. */
  entering?: number
}

/** Receives every reservation of the venue, in the one order that the transport gives them. */
export interface Arbiter {
  /** `age` is how many milliseconds ago the reservation was made, for one that is read back late. */
  note(kiosk: string, reservation: Reservation, age?: number): void
  /** Returns what came before the reservation, and then notes it. */
  book(kiosk: string, reservation: Reservation): ReservationAnswer
  withdraw(kiosk: string, reservationId: string): void
}

/** The rest of the kiosk, as a transport sees it. `from` is always a member that the transport has authenticated. */
export interface Follower {
  heard(from: string, news: News): void
  /** Answers another kiosk's `relay`. It may reject with an ApiError, whose code and message are passed back. */
  answer(from: string, type: string, body: unknown): Promise<unknown>
  arbiter: () => Arbiter
}

/** Carries journals, reservations and questions between kiosks. It may lose or repeat news, since `relay` fills gaps. */
export interface Transport {
  readonly name: string
  /** False while it is known that a reservation would get no answer. */
  readonly takesReservations: boolean
  /** Sends to every kiosk that can be reached. It never throws. */
  append(news: News): void
  /** Hands on what came from `from`, where the others do not hear that kiosk themselves. */
  passOn?(from: string, batches: Batch[]): void
  follow(follower: Follower): void
  /** Rejects, or never settles, if there is no answer. The caller then calls `reservationMissed`. */
  reserve(reservation: Reservation): Promise<ReservationAnswer>
  reservationMissed(): void
  /** Releases a reservation that ended in no admit. It never throws. */
  withdraw(reservationId: string): void
  reaches(kiosk: string): boolean
  /** Asks one kiosk, and rejects if it has not answered in `timeout` milliseconds. */
  relay(kiosk: string, type: string, body: unknown, timeout: number): Promise<unknown>
  stop(): void | Promise<void>
}
