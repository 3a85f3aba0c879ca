import type { DoorMessage } from '../../../shared/door/live.ts'
import type { Occupancy } from '../../../shared/door/reports.ts'
import type { Door } from '../../../shared/door/doors.ts'
import { areaKey } from '../../../shared/door/rules.ts'
import { ApiError, isPassing } from '../api.ts'
import { recall, remember } from '../browser-storage.ts'
import { errorText } from '../errors.ts'
import { newKey } from '../idempotency.ts'
import { staff } from '../session.svelte.ts'

/** Each tap has a key of its own, so that two tabs cannot overwrite each other's. Sending one twice is harmless. */
const KEY_PREFIX = 'gatehouse.click.'
const RETRY_MS = 1000
const TIMEOUT_MS = 4000

interface Tap {
  id: string
  change: number
  at: string
  lockId: string
  /** The event and the area. */
  place: string
}

const placeOf = (eventId: string, area: string): string => `${eventId} ${areaKey(area)}`

function keptTaps(): Tap[] {
  return Object.keys(localStorage)
    .flatMap((key) => (key.startsWith(KEY_PREFIX) ? ((recall(key) as Tap | null) ?? []) : []))
    .sort((a, b) => a.at.localeCompare(b.at))
}

/** What the count's bar shows and taps. */
export type Counter = Pick<Clicker, 'at' | 'tap' | 'isStuck' | 'unsent' | 'refusal'>

/** The counts as this screen knows them, and its taps until the server has each. They outlast a reload. */
class Clicker {
  /** The last try to send a tap failed. */
  isStuck = $state(false)
  refusal = $state<string>()
  #taps = $state.raw(keptTaps())
  readonly #counts = $state<Record<string, Occupancy>>({})
  #isSending = false

  get unsent(): number {
    return this.#taps.length
  }

  /** Taps show at once. */
  at({ eventId, rules }: Door): Occupancy | undefined {
    const place = placeOf(eventId, rules.area)
    const count = this.#counts[place]
    const taps = this.#taps.filter((tap) => tap.place === place)
    return (
      count && { ...count, inside: taps.reduce((sum, { change }) => Math.max(0, sum + change), count.inside) }
    )
  }

  /** Call with each state of an event's socket. */
  hear(eventId: string, { inside, capacity = null, innerAreas = [] }: DoorMessage & { type: 'state' }): void {
    if (inside === undefined) return
    for (const count of [{ area: '', inside, capacity }, ...innerAreas]) {
      const place = placeOf(eventId, count.area)
      // The server's count may or may not hold a tap that is on its way. That tap's answer brings the count instead.
      if (!this.#counts[place] || !this.#taps.some((tap) => tap.place === place)) this.#counts[place] = count
    }
    void this.#send()
  }

  tap({ id: lockId, eventId, rules }: Door, change: number): void {
    const tap = {
      id: newKey(),
      change,
      at: new Date().toISOString(),
      lockId,
      place: placeOf(eventId, rules.area),
    }
    remember(KEY_PREFIX + tap.id, tap)
    this.#taps = [...this.#taps, tap]
    this.refusal = undefined
    void this.#send()
  }

  async #send(): Promise<void> {
    if (this.#isSending) return
    this.#isSending = true
    for (let tap = this.#taps[0]; tap && staff.current; tap = this.#taps[0]) {
      this.isStuck = !(await this.#handIn(tap))
      if (this.isStuck) await new Promise((rested) => setTimeout(rested, RETRY_MS))
    }
    this.#isSending = false
  }

  /** False if it must be tried again. */
  async #handIn({ id, change, at, lockId, place }: Tap): Promise<boolean> {
    try {
      const body = { id, change, at, sentAt: new Date().toISOString() }
      const { inside } = await staff.call('POST /v1/locks/:id/counts', {
        id: lockId,
        body,
        timeoutMs: TIMEOUT_MS,
      })
      const count = this.#counts[place]
      if (count) count.inside = inside
    } catch (error) {
      if (isPassing(error) || (error instanceof ApiError && [401, 429].includes(error.status))) return false
      this.refusal = errorText(error)
    }
    localStorage.removeItem(KEY_PREFIX + id)
    this.#taps = this.#taps.slice(1)
    return true
  }
}

export const clicker = new Clicker()
