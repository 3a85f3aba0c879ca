import { type Clock, SECOND } from '../../shared/base/clock.ts'
import { LocalSetting } from '../store/local-setting.ts'
import type { Storage } from '../store/storage.ts'
import { type ClockSpan, type ClockSpans, hasJustJumped, isSameTime, movedBy } from './clock-spans.ts'

const MAX_SPANS = 8
const FRESH = 10 * SECOND
const LASTING = SECOND / 2

/** A kiosk's clock offset as another kiosk reports it, and its hybrid time at that moment. */
export interface ClockReading {
  offset: number
  hlc: number
  /** How long ago the reporting kiosk measured it. */
  age?: number
  /** The clock's history, for a listener that has none yet. */
  spans?: ClockSpan[]
}

interface Track {
  hlc: number
  spans: ClockSpan[]
  /** The last offset, however small, and when it was heard. */
  last?: { offset: number; at: number }
}

const significant = (offset: number): number => (isSameTime(offset, 0) ? 0 : Math.round(offset))

/**
 * Tracks each kiosk's clock offset over time. Tracks are kept in steady time, which is this kiosk's clock
 * without the jumps that it was seen to make. So setting it changes one track, its own.
 */
export class Clocks {
  readonly #clock: Clock
  readonly #self: string
  readonly #hlc: () => number
  readonly #saved: LocalSetting<Record<string, Track>>
  readonly #tracks: Map<string, Track>
  /** When each kiosk's clock was last measured, here or by another kiosk, by `performance.now`. */
  readonly #readAt = new Map<string, number>()
  readonly #doubts = new Map<string, { offset: number; since: number }>()
  #spans?: ClockSpans

  constructor({ store, clock, journal }: Storage) {
    this.#clock = clock
    this.#self = journal.origin
    this.#hlc = () => journal.hlc
    this.#saved = new LocalSetting(store, 'kiosk-clocks')
    this.#tracks = new Map(Object.entries(this.#saved.get() ?? {}))
  }

  get spans(): ClockSpans {
    return (this.#spans ??= Object.fromEntries(
      [...this.#tracks.keys()]
        .map((kiosk) => [kiosk, this.#spansOf(kiosk)] as const)
        .filter(([, spans]) => spans.some(({ offset }) => offset !== 0)),
    ))
  }

  /** The last measured offset, or undefined for a kiosk that was never heard. */
  offsetOf(kiosk: string): number | undefined {
    return this.#tracks.get(kiosk)?.last && this.#spansOf(kiosk).at(-1)?.offset
  }

  lastMeasured(kiosk: string): Track['last'] {
    const last = this.#tracks.get(kiosk)?.last
    return last && { offset: last.offset - this.#shift, at: last.at + this.#shift }
  }

  /**
   * `told` is what that kiosk knows of other clocks, which is how doors that hear only the host learn of each other's.
   * `origins` are all the kiosks whose entries it has, former ones too. Returns whether any clock has changed.
   */
  note(kiosk: string, reading: ClockReading, told: Record<string, ClockReading>, origins: string[]): boolean {
    if (!this.#isConfirmed(kiosk, reading.offset)) return false
    const before = this.spans
    this.#noticeJumps(kiosk, reading.offset)
    for (const other of new Set([...Object.keys(told), ...origins]))
      this.#adopt(other, told[other], reading.offset)
    this.#track(kiosk, reading)
    for (const [other, heard] of Object.entries(told)) {
      const { age = 0, offset } = heard
      if (other !== this.#self && other !== kiosk && age < Math.min(FRESH, this.#ageOf(other)))
        this.#track(other, { ...heard, offset: offset + reading.offset })
    }
    this.#track(this.#self, { offset: 0, hlc: this.#hlc() })
    return this.#spans !== before
  }

  /** The readings to send to other kiosks. They include small offsets, since a rotating code lasts only seconds. */
  toTell(): Record<string, ClockReading> {
    const readings = [...this.#tracks].flatMap(([kiosk, { hlc }]): [string, ClockReading][] => {
      const spans = this.spans[kiosk]
      const age = Math.round(Math.min(FRESH, this.#ageOf(kiosk)))
      const offset = this.lastMeasured(kiosk)?.offset ?? spans?.at(-1)?.offset ?? 0
      return age < FRESH || spans ? [[kiosk, { offset, hlc, age, spans }]] : []
    })
    const own = { offset: 0, hlc: this.#hlc(), spans: this.spans[this.#self] }
    return { ...Object.fromEntries(readings), [this.#self]: own }
  }

  save(): void {
    this.#saved.set(Object.fromEntries(this.#tracks))
  }

  /** How far this kiosk's clock is ahead of steady time. */
  get #shift(): number {
    return this.#tracks.get(this.#self)?.spans.at(-1)?.offset ?? 0
  }

  #spansOf(kiosk: string): ClockSpan[] {
    const spans = movedBy(this.#tracks.get(kiosk)?.spans ?? [], this.#shift)
    return spans.map((span) => ({ ...span, offset: significant(span.offset) }))
  }

  #ageOf(kiosk: string): number {
    return performance.now() - (this.#readAt.get(kiosk) ?? -Infinity)
  }

  /**
   * Decides which clock jumped. If the other ran on evenly since it was last read, this one was set. But if both
   * go forward alike within moments, neither was set: time has passed, as when two computers wake one after the other.
   */
  #noticeJumps(kiosk: string, offset: number): void {
    const last = this.lastMeasured(kiosk)
    if (!last || isSameTime(offset, last.offset)) return
    const own = this.#tracks.get(this.#self)?.spans ?? []
    const passed = this.#clock() - last.at
    const change = offset - last.offset
    if (isSameTime(passed + change, 0)) {
      if (!hasJustJumped(this.#tracks.get(kiosk)?.spans ?? [], -change))
        this.#track(this.#self, { offset: -change, hlc: this.#hlc() }, last.at)
    } else if (isSameTime(passed, 0) && hasJustJumped(own, change)) {
      own.pop()
      delete own.at(-1)?.upTo
      this.#spans = undefined
      for (const track of this.#tracks.values()) if (track.last) track.last.at += change
    }
  }

  /** After a computer has slept, the first signs of life are old ones. So a change counts once it has lasted. */
  #isConfirmed(kiosk: string, offset: number): boolean {
    const doubt = this.#doubts.get(kiosk)
    this.#doubts.delete(kiosk)
    if (isSameTime(offset, this.lastMeasured(kiosk)?.offset ?? offset)) return true
    const since = doubt && isSameTime(offset, doubt.offset) ? doubt.since : performance.now()
    this.#doubts.set(kiosk, { offset, since })
    return performance.now() - since >= LASTING
  }

  /**
   * A kiosk that has just joined saw no clock change, so it takes the history from another, whose clock is `lead`
   * ahead.
   */
  #adopt(kiosk: string, told: ClockReading | undefined, lead: number): void {
    if (kiosk === this.#self || this.#tracks.has(kiosk)) return
    const now = this.#clock() + lead
    const spans = told?.spans ?? [{ offset: 0, after: 0, firstHeard: now, lastHeard: now }]
    const steady = movedBy(spans.slice(-MAX_SPANS), -significant(lead) - this.#shift)
    this.#tracks.set(kiosk, { hlc: told?.hlc ?? 0, spans: steady })
    this.#spans = undefined
  }

  #track(kiosk: string, { offset: measured, hlc, age = 0 }: ClockReading, at = this.#clock()): void {
    const now = at - this.#shift
    const offset = significant(measured) + this.#shift
    const last = { offset: measured + this.#shift, at: now }
    const { spans, hlc: after } = this.#tracks.get(kiosk) ?? { spans: [], hlc: 0 }
    const current = spans.at(-1)
    if (current && isSameTime(current.offset, offset)) current.lastHeard = now
    else {
      if (current) current.upTo = hlc
      spans.push({ offset, after, firstHeard: now, lastHeard: now })
      if (spans.length > MAX_SPANS) spans.shift()
      this.#spans = undefined
    }
    this.#tracks.set(kiosk, { spans, hlc, last })
    this.#readAt.set(kiosk, performance.now() - age)
  }
}
