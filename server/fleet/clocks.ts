import { type Clock, SECOND } from '../../shared/base/clock.ts'
import { LocalSetting } from '../store/local-setting.ts'
import type { Storage } from '../store/storage.ts'
import { afterOwnJumps, type ClockSpan, type ClockSpans, SAME_CLOCK } from './clock-spans.ts'

const MAX_SPANS = 8
const FRESH = 10 * SECOND

/** A kiosk's clock against the teller's, and its hybrid time at that moment. */
export interface ClockReading {
  offset: number
  hlc: number
  /** How it has stood, for a listener that has never heard of that kiosk's clock. */
  spans?: ClockSpan[]
}

interface Track {
  hlc: number
  spans: ClockSpan[]
  /** The last offset, however small, and when it was heard. */
  last?: { offset: number; at: number }
}

const significant = (offset: number): number => (Math.abs(offset) < SAME_CLOCK ? 0 : Math.round(offset))
const differs = ({ spans }: Track): boolean => spans.some(({ offset }) => offset !== 0)

/** How the other kiosks' clocks stand to this one's, and how they stood. */
export class Clocks {
  readonly #clock: Clock
  readonly #self: string
  readonly #hlc: () => number
  readonly #saved: LocalSetting<Record<string, Track>>
  readonly #tracks: Map<string, Track>
  /** Those that this kiosk hears itself, and when on the process's timer. */
  readonly #direct = new Map<string, ClockReading & { heardAt: number }>()
  #spans?: ClockSpans

  constructor({ store, clock, journal }: Storage) {
    this.#clock = clock
    this.#self = journal.origin
    this.#hlc = () => journal.hlc
    this.#saved = new LocalSetting(store, 'kiosk-clocks')
    this.#tracks = new Map(Object.entries(this.#saved.get() ?? {}))
  }

  get spans(): ClockSpans {
    if (this.#spans) return this.#spans
    const spans: ClockSpans = {}
    for (const [kiosk, track] of this.#tracks) {
      if (!differs(track)) continue
      const { theirs, own } = afterOwnJumps(track.spans)
      spans[kiosk] = theirs
      if (own) spans[this.#self] = own
    }
    return (this.#spans = spans)
  }

  /** As last heard. Nothing for a kiosk that never was. */
  offsetOf(kiosk: string): number | undefined {
    return this.#tracks.get(kiosk)?.spans.at(-1)?.offset
  }

  lastMeasured(kiosk: string): Track['last'] {
    return this.#tracks.get(kiosk)?.last
  }

  /** `told` is what that kiosk hears of others. Doors that hear only the host learn of each other's clocks so. */
  note(kiosk: string, reading: ClockReading, told: Record<string, ClockReading> = {}): void {
    for (const [other, heard] of Object.entries(told)) this.#adopt(other, heard, reading.offset)
    this.#direct.set(kiosk, { ...reading, heardAt: performance.now() })
    this.#track(kiosk, reading)
    for (const [other, heard] of Object.entries(told)) {
      if (other !== this.#self && other !== kiosk && !this.#hears(other))
        this.#track(other, { ...heard, offset: heard.offset + reading.offset })
    }
  }

  /** Small differences too, since a rotating code lasts only seconds. */
  toTell(): Record<string, ClockReading> {
    const heard = [...this.#direct].filter(([kiosk]) => this.#hears(kiosk))
    const own = { offset: 0, hlc: this.#hlc() }
    return Object.fromEntries(
      [...heard, [this.#self, own] as const].map(([kiosk, { offset, hlc }]) => [
        kiosk,
        { offset, hlc, spans: this.spans[kiosk] },
      ]),
    )
  }

  save(): void {
    this.#saved.set(Object.fromEntries(this.#tracks))
  }

  #hears(kiosk: string): boolean {
    return performance.now() - (this.#direct.get(kiosk)?.heardAt ?? -Infinity) < FRESH
  }

  /** A kiosk that has just joined did not see clocks change, and takes a teller's word. That one's clock is `lead` ahead. */
  #adopt(kiosk: string, { hlc, spans }: ClockReading, lead: number): void {
    if (!spans || kiosk === this.#self || this.#tracks.has(kiosk)) return
    const onOwn = spans.map((span) => ({
      ...span,
      offset: significant(span.offset + lead),
      firstHeard: span.firstHeard - lead,
      lastHeard: span.lastHeard - lead,
    }))
    this.#tracks.set(kiosk, { hlc, spans: onOwn.slice(-MAX_SPANS) })
    this.#spans = undefined
  }

  #track(kiosk: string, { offset: measured, hlc }: ClockReading): void {
    const now = this.#clock()
    const offset = significant(measured)
    const { spans, hlc: after } = this.#tracks.get(kiosk) ?? { spans: [], hlc: 0 }
    const current = spans.at(-1)
    if (current && Math.abs(current.offset - offset) < SAME_CLOCK) current.lastHeard = now
    else {
      if (current) current.upTo = hlc
      spans.push({ offset, after, firstHeard: now, lastHeard: now })
      if (spans.length > MAX_SPANS) spans.shift()
      this.#spans = undefined
    }
    this.#tracks.set(kiosk, { spans, hlc, last: { offset: measured, at: now } })
  }
}
