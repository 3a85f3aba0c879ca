import type { CountedRollCall, Person, Tick } from '../../../shared/roll-call/roll-call.ts'
import { isPassing } from '../api.ts'
import { errorText } from '../errors.ts'
import { staff } from '../session.svelte.ts'
import { newTick, type OwnTick, withChanges, withTicks } from './people.ts'

const POLL_MS = 1000
const TIMEOUT_MS = 8000
const TICKS_AT_ONCE = 100

/** A roll call as this computer has it. A tick shows at once, and is sent until it has arrived. */
export class LiveRoll {
  rollCall = $state.raw<CountedRollCall>()
  /** The last exchange got no answer, so the list may be behind. */
  isCutOff = $state(false)
  error = $state<string>()
  unsent = $state.raw<OwnTick[]>([])
  #known = $state.raw<Person[]>([])
  readonly people = $derived(withTicks(this.#known, this.unsent, staff.current?.principal.name ?? ''))
  readonly path: { id: string; rollCallId: string }
  #cursor?: string
  #isFollowed = false
  #isBusy = false
  #timer?: ReturnType<typeof setTimeout>

  constructor(eventId: string, rollCallId: string) {
    this.path = { id: eventId, rollCallId }
  }

  /** Returns a function that stops. Ticks that are unsent then are still sent. */
  follow(): () => void {
    this.#isFollowed = true
    void this.#run()
    return () => (this.#isFollowed = false)
  }

  tick(passId: string, safe: boolean): void {
    this.error = undefined
    this.unsent = [...this.unsent, newTick(passId, safe)]
    void this.#run()
  }

  async end(): Promise<void> {
    await this.#send()
    this.rollCall = await staff.call('POST /v1/events/:id/roll-calls/:rollCallId/end', this.path)
  }

  async #run(): Promise<void> {
    if (this.#isBusy) return
    this.#isBusy = true
    clearTimeout(this.#timer)
    try {
      const sent = await this.#send()
      await this.#read()
      this.isCutOff = false
      this.unsent = this.unsent.filter((tick) => !sent.includes(tick))
    } catch (error) {
      this.isCutOff = isPassing(error)
      if (!this.isCutOff) {
        this.error = errorText(error)
        this.unsent = []
      }
    }
    this.#isBusy = false
    const isWaiting = this.unsent.length > 0
    if (this.#isFollowed || isWaiting)
      this.#timer = setTimeout(() => void this.#run(), isWaiting && !this.isCutOff ? 0 : POLL_MS)
  }

  async #send(): Promise<Tick[]> {
    const all = this.unsent
    for (let from = 0; from < all.length; from += TICKS_AT_ONCE) {
      await staff.call('POST /v1/events/:id/roll-calls/:rollCallId/ticks', {
        ...this.path,
        body: { ticks: all.slice(from, from + TICKS_AT_ONCE) },
        timeoutMs: TIMEOUT_MS,
      })
    }
    return all
  }

  async #read(): Promise<void> {
    const input = { ...this.path, query: { since: this.#cursor }, timeoutMs: TIMEOUT_MS }
    const roll = await staff.call('GET /v1/events/:id/roll-calls/:rollCallId', input)
    this.#cursor = roll.cursor
    this.rollCall = roll
    this.#known = withChanges(this.#known, roll)
  }
}
