import { type Clock, MINUTE } from '../../shared/base/clock.ts'
import { type EarlierRead, isRepeat, MAX_HOLD, type PhysicalRead } from '../../shared/codes/repeats.ts'
import type { ScanAnswer } from '../../shared/door/verdict.ts'
import { ExpiringMap } from '../base/expiring-map.ts'

/** A slow keyboard's copy of a read ends this much after the fast interface's, at most. */
const SLOWEST_TYPING = MINUTE
const MAX_PLACES = 1000
const MAX_READS_OF_A_PLACE = 200

interface FirstRead extends EarlierRead {
  answer: Promise<ScanAnswer>
}

/** Tells a physical scanner's repeated read, whole or cut off, from a guest who tries again. */
export class Repeats {
  readonly #clock: Clock
  /** Newest first. */
  readonly #byPlace: ExpiringMap<FirstRead[]>

  constructor(clock: Clock) {
    this.#clock = clock
    this.#byPlace = new ExpiringMap(clock, MAX_PLACES)
  }

  /** The first read's verdict if this is a repeat of it, else what `decide` says. */
  async answer(read: PhysicalRead, decide: () => Promise<ScanAnswer>): Promise<ScanAnswer> {
    const now = this.#clock()
    const first = this.#readsAt(read.place).find((one) => isRepeat(read, one, now))
    if (!first) return this.#remember({ ...read, answer: decide(), firstAt: now, lastAt: now })
    const cutOff = read.identity !== first.identity || undefined
    if (!cutOff) first.lastAt = now
    first.screen ??= read.screen
    const { repeatOf = first.scanId, ...verdict } = await first.answer
    return read.screen ? { ...verdict, repeatOf, cutOff } : verdict
  }

  async #remember(first: FirstRead): Promise<ScanAnswer> {
    this.#keep(first.place, [first, ...this.#readsAt(first.place).slice(0, MAX_READS_OF_A_PLACE)])
    let answer: ScanAnswer | undefined
    try {
      return (answer = await first.answer)
    } finally {
      if (!answer || answer.reason === 'storage_error')
        this.#keep(
          first.place,
          this.#readsAt(first.place).filter((one) => one !== first),
        )
    }
  }

  #readsAt(place: string): FirstRead[] {
    return this.#byPlace.get(place) ?? []
  }

  #keep(place: string, reads: FirstRead[]): void {
    this.#byPlace.set(place, reads, this.#clock() + MAX_HOLD + SLOWEST_TYPING)
  }
}
