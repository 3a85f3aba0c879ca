import { setTimeout as sleep } from 'node:timers/promises'
import type { Store } from '../../store/store.ts'
import { ENDED, type Packet } from './packet.ts'
import type { DoorName, SubjectFinder } from './subjects.ts'
import type { Question, Reply } from './answering.ts'

/** In a rush, the changes of this long go out as one answer. */
const GATHER_MS = 250
const STEP_MS = 50

export interface Wait extends DoorName {
  cursor: string
  waitMs: number
  /** False once the phone has hung up or been signed out. */
  isWanted(): boolean
}

interface Waiter extends Wait {
  until: number
  /** How many rows the database had written when this phone's changes were last read. */
  seen?: number
  resolve(packet?: Packet): void
  reject(error: unknown): void
}

interface Parts {
  store: Store
  subjectOf: SubjectFinder
  ask(questions: Question[]): Promise<Reply[]>
}

/** The phones that wait for changes. They are answered in rounds, so the work does not grow with the rate of scans. */
export class WaitingPhones {
  readonly #parts: Parts
  readonly #waiters = new Set<Waiter>()
  #nextRound = 0
  #isServing = false

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** Gives nothing if the answer is no longer wanted. */
  changes(wait: Wait): Promise<Packet | undefined> {
    return new Promise((resolve, reject) => {
      this.#waiters.add({ ...wait, until: performance.now() + wait.waitMs, resolve, reject })
      if (!this.#isServing) void this.#serve()
    })
  }

  stop(): void {
    for (const waiter of this.#waiters) this.#settle(waiter)
  }

  async #serve(): Promise<void> {
    this.#isServing = true
    while (this.#waiters.size > 0) {
      try {
        await this.#round()
      } catch (error) {
        for (const waiter of this.#waiters) waiter.reject(error)
        this.#waiters.clear()
      }
      if (this.#waiters.size > 0) await sleep(STEP_MS)
    }
    this.#isServing = false
  }

  async #round(): Promise<void> {
    const now = performance.now()
    const mayGather = now >= this.#nextRound
    // Whatever changes a copy is written through this connection, so no feature has to announce anything.
    const written = this.#parts.store.get<{ rows: number }>('SELECT total_changes() AS rows')?.rows
    const due = [...this.#waiters].filter(
      ({ until, seen }) => now >= until || (mayGather && seen !== written),
    )
    if (due.length === 0) return
    if (mayGather) this.#nextRound = now + GATHER_MS

    const groups = new Map<Question, Waiter[]>()
    for (const atDoor of Map.groupBy(due, ({ tenant, lockId }) => `${tenant} ${lockId}`).values()) {
      const subject = atDoor[0] && this.#parts.subjectOf(atDoor[0])
      if (!subject) for (const waiter of atDoor) this.#settle(waiter, ENDED)
      else
        for (const [cursor, alike] of Map.groupBy(atDoor, (waiter) => waiter.cursor))
          groups.set({ wants: 'changes', subject, cursor }, alike)
    }
    if (groups.size === 0) return

    const replies = await this.#parts.ask([...groups.keys()])
    for (const [index, alike] of [...groups.values()].entries()) {
      const reply = replies[index]
      if (reply?.more) this.#nextRound = 0
      for (const waiter of alike) {
        if (!this.#waiters.has(waiter)) continue
        if (!reply?.idleCursor || now >= waiter.until || !waiter.isWanted()) this.#settle(waiter, reply)
        else Object.assign(waiter, { cursor: reply.idleCursor, seen: reply.more ? undefined : written })
      }
    }
  }

  #settle(waiter: Waiter, packet?: Packet): void {
    this.#waiters.delete(waiter)
    waiter.resolve(packet)
  }
}
