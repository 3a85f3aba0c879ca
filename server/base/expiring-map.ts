import type { Clock } from '../../shared/base/clock.ts'

/** Protocol state in memory. It never outgrows `capacity`: the oldest entry makes room. */
export class ExpiringMap<Value> {
  readonly #entries = new Map<string, { value: Value; until: number }>()
  readonly #clock: Clock
  readonly #capacity: number

  constructor(clock: Clock, capacity: number) {
    this.#clock = clock
    this.#capacity = capacity
  }

  set(key: string, value: Value, until: number): void {
    this.#entries.delete(key)
    const now = this.#clock()
    for (const [oldKey, old] of this.#entries) {
      if (old.until > now && this.#entries.size < this.#capacity) break
      this.#entries.delete(oldKey)
    }
    this.#entries.set(key, { value, until })
  }

  get(key: string): Value | undefined {
    const entry = this.#entries.get(key)
    return entry && entry.until > this.#clock() ? entry.value : undefined
  }

  take(key: string): Value | undefined {
    const value = this.get(key)
    this.#entries.delete(key)
    return value
  }
}
