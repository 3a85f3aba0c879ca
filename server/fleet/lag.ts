import type { Heads } from './batch.ts'
import type { Batches } from './batches.ts'
import type { Timeouts } from './timeouts.ts'

/** Beyond this many notes, the newest is updated instead. That can only make the lag seem longer. */
const MAX_NOTED = 16

interface Owed {
  /** By `performance.now`. */
  since: number
  heads: Heads
}

function combined(one: Heads, other: Heads, pick: (a: number, b: number) => number): Heads {
  const origins = Object.keys({ ...one, ...other })
  return Object.fromEntries(origins.map((origin) => [origin, pick(one[origin] ?? 0, other[origin] ?? 0)]))
}

/** Measures how long this kiosk has waited for entries that connected kiosks have announced. */
export class Lag {
  readonly #batches: Batches
  readonly #timeouts: Timeouts
  readonly #reaches: (kiosk: string) => boolean
  /** By kiosk: the heads that it has, and the heads that it announced and that are still missing here, oldest first. */
  readonly #told = new Map<string, { has: Heads; owed: Owed[] }>()

  constructor(batches: Batches, timeouts: Timeouts, reaches: (kiosk: string) => boolean) {
    this.#batches = batches
    this.#timeouts = timeouts
    this.#reaches = reaches
  }

  get isTooLong(): boolean {
    const now = performance.now()
    return this.#told
      .entries()
      .some(([kiosk, { owed }]) => now - (owed[0]?.since ?? now) > this.#timeouts.lag && this.#reaches(kiosk))
  }

  /** What this kiosk has yet to fetch. The host announces it, since the doors do not hear each other. */
  coming(): Heads {
    const all = [...this.#told]
      .filter(([kiosk, { owed }]) => owed.length > 0 && this.#reaches(kiosk))
      .reduce<Heads>((sum, [, { has }]) => combined(sum, has, Math.max), {})
    return Object.fromEntries(
      Object.entries(all).filter(([origin, head]) => this.#batches.lacks({ [origin]: head })),
    )
  }

  note(kiosk: string, has: Heads, coming: Heads = {}): void {
    const heads = combined(has, coming, Math.max)
    // Entries that it stops announcing will not come, because the kiosk that had them has gone.
    const owed = (this.#told.get(kiosk)?.owed ?? []).map((one) => ({
      ...one,
      heads: combined(one.heads, heads, Math.min),
    }))
    const since = (owed.length === MAX_NOTED && owed.pop()?.since) || performance.now()
    this.#told.set(kiosk, {
      has,
      owed: [...owed, { since, heads }].filter((one) => this.#batches.lacks(one.heads)),
    })
  }

  /** Call after a merge. */
  review(): void {
    for (const { owed } of this.#told.values())
      while (owed[0] && !this.#batches.lacks(owed[0].heads)) owed.shift()
  }
}
