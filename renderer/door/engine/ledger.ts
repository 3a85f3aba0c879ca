import { SECOND } from '../../../shared/base/clock.ts'
import type { Deed, Enrolment } from '../../../shared/phone/deeds.ts'
import type { Parts } from './parts.ts'
import { Displaced, type StoredDeed, type Standing } from './storage.ts'

/** The time that the phone's own computer gets, once it is back, to hear of what was handed in at another. */
const SHARING_MS = 30 * SECOND
/** A smaller change of the offset is not worth a write. */
const OFFSET_STEP_MS = 250

/** What the phone must not forget: who it is, the venue's time, and its deeds. */
export class Ledger {
  standing: Standing = { computers: [], offset: 0 }
  /** The last write of an unsent deed, or the first read, failed. */
  isFailing = false
  isDisplaced = false
  #all: StoredDeed[] = []
  #next = 0
  #isOpen = false
  #storedOffset = 0
  readonly #sharedBy = new WeakMap<StoredDeed, number>()
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  async open(): Promise<void> {
    try {
      const { standing = this.standing, deeds } = await this.#parts.storage.takeOver()
      this.standing = standing
      this.#storedOffset = standing.offset
      this.#all = deeds
      this.#next = (deeds.at(-1)?.number ?? -1) + 1
      this.#isOpen = true
    } catch {
      this.isFailing = true
    }
  }

  /** The venue's time. */
  readonly now = (): number => Math.round(this.#parts.clock() + this.standing.offset)

  /** The server read its clock between our asking and its answer. The offset moves only as far as that proves. */
  async hearTime(serverTime: number, askedAt: number, heardAt: number): Promise<void> {
    const offset = Math.max(serverTime - heardAt, Math.min(serverTime - askedAt, this.standing.offset))
    this.standing = { ...this.standing, offset }
    if (Math.abs(offset - this.#storedOffset) >= OFFSET_STEP_MS) await this.change({})
  }

  async change(changes: Partial<Standing>): Promise<void> {
    this.standing = { ...this.standing, ...changes }
    this.#storedOffset = this.standing.offset
    await this.#try(() => this.#parts.storage.keepStanding(this.standing))
  }

  get unsent(): StoredDeed[] {
    return this.#all.filter(({ state }) => state === 'unsent')
  }

  at(eventId: string): Deed[] {
    return this.#all.map(({ deed }) => deed).filter((deed) => deed.eventId === eventId)
  }

  /** False if they are not on disk, and then they have not happened. */
  async addOwn(deeds: Deed[], by: Enrolment): Promise<boolean> {
    const kept = deeds.map((deed): StoredDeed => ({ number: this.#next++, deed, state: 'unsent', by }))
    this.isFailing = !(await this.#try(() => this.#parts.storage.keepDeeds(kept)))
    if (!this.isFailing) this.#all.push(...kept)
    return !this.isFailing
  }

  /** What the server has just done for this phone. It has the record, so a failed write loses nothing. */
  async addSeen(deeds: Deed[]): Promise<void> {
    const kept = deeds.map((deed): StoredDeed => ({ number: this.#next++, deed, state: 'entered' }))
    this.#all.push(...kept)
    await this.#try(() => this.#parts.storage.keepDeeds(kept))
  }

  async settle(settled: StoredDeed[], state: 'entered' | 'elsewhere'): Promise<void> {
    for (const kept of settled) Object.assign(kept, { state, by: undefined })
    if (settled.length > 0) await this.#try(() => this.#parts.storage.keepDeeds(settled))
  }

  get settled(): StoredDeed[] {
    return this.#all.filter(({ state }) => state !== 'unsent')
  }

  /** The deeds that a copy will contain if it is asked for now. */
  contained(isInContact: boolean): StoredDeed[] {
    const now = this.#parts.clock()
    return this.settled.filter((kept) => {
      if (kept.state === 'entered') return true
      const sharedBy = (isInContact ? this.#sharedBy.get(kept) : undefined) ?? now + SHARING_MS
      this.#sharedBy.set(kept, sharedBy)
      return sharedBy <= now
    })
  }

  async drop(dropped: StoredDeed[]): Promise<void> {
    if (dropped.length === 0) return
    const numbers = new Set(dropped.map(({ number }) => number))
    this.#all = this.#all.filter(({ number }) => !numbers.has(number))
    await this.#try(() => this.#parts.storage.dropDeeds([...numbers]))
  }

  /** Nothing is written over deeds that could not be read. */
  async #try(write: () => Promise<void>): Promise<boolean> {
    if (!this.#isOpen || this.isDisplaced) return false
    try {
      await write()
      return true
    } catch (error) {
      if (error instanceof Displaced) this.isDisplaced = true
      return false
    }
  }
}
