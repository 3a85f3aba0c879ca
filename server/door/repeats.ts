import { type Clock, MINUTE, SECOND } from '../../shared/base/clock.ts'
import { ROTATING } from '../../shared/codes/code-format.ts'
import type { ScanAnswer } from '../../shared/door/verdict.ts'
import { ExpiringMap } from '../base/expiring-map.ts'

const MOMENTS = 2.5 * SECOND
/** A page waits 3 s for the rest of a code before it sends the part that it has. */
const MOMENTS_IF_CUT_OFF = MOMENTS + 3.5 * SECOND
/** A code held under the scanner stays one scan for this long. After that the guest is answered again. */
const MAX_HOLD = 10 * SECOND
/** A slow keyboard's copy of a read ends this much after the fast interface's, at most. */
const SLOWEST_TYPING = MINUTE
const MAX_PLACES = 1000
const MAX_READS_OF_A_PLACE = 200
const MIN_PART_LENGTH = 4
/** This many first characters of a rotating code name its pass, and stay the same while the rest changes. */
const STEADY_LENGTH = 45

export interface PhysicalRead {
  /** Names the door, the direction, and whether the scan is a look. */
  place: string
  /** The same for two reads of one ticket. */
  identity: string
  /** Each form of the text, as sent and as repaired. */
  texts: string[]
  isUnknown: boolean
  /** Left out by a scanner that the server reads. */
  screen?: string
  scanId?: string
  tookMs: number
}

interface FirstRead extends PhysicalRead {
  answer: Promise<ScanAnswer>
  firstAt: number
  lastAt: number
}

function isPartOf(whole: string, part: string): boolean {
  if (part.length < MIN_PART_LENGTH || part.length >= whole.length) return false
  if (whole.toUpperCase().includes(part.toUpperCase())) return true
  return (
    whole.startsWith(ROTATING.prefix) &&
    whole.slice(0, STEADY_LENGTH) === part.slice(0, STEADY_LENGTH).toUpperCase()
  )
}

function isCutOff(read: PhysicalRead, first: FirstRead): boolean {
  if (!read.isUnknown || first.isUnknown) return false
  return first.texts.some((whole) => read.texts.some((part) => isPartOf(whole, part)))
}

function isRepeat(read: PhysicalRead, first: FirstRead, now: number): boolean {
  // Two screens have two scanners, and so two guests.
  if (read.screen && first.screen && read.screen !== first.screen) return false
  const began = now - read.tookMs
  if (now < first.firstAt || began - first.firstAt > MAX_HOLD) return false
  if (read.identity === first.identity) return began - first.lastAt <= MOMENTS
  return began - first.lastAt <= MOMENTS_IF_CUT_OFF && isCutOff(read, first)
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
