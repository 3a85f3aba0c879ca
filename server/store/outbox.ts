import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises'
import { type Clock, DAY, HOUR, MINUTE, SECOND } from '../../shared/base/clock.ts'
import { describeFault, type Log } from '../base/log.ts'
import { type Job, type Lane, OutboxJobs } from './outbox-jobs.ts'
import type { Store } from './store.ts'

/** `record` runs in the transaction that notes the attempt. */
export type Outcome =
  | { result: 'sent'; record?: () => void }
  /** `failed` is for good, `later` delays this job, and `unreachable` delays its whole lane. */
  | { result: 'failed' | 'later' | 'unreachable'; reason: string; record?: () => void }

/** `stopping` aborts when the computer shuts down. */
export type Deliver = (job: Job, stopping: AbortSignal) => Promise<Outcome>

export interface Hold {
  reason: string
  until: number
  failures: number
}

const FIRST_DELAY = 5 * SECOND
const MAX_DELAY = 10 * MINUTE
const KEEP_FINISHED = 30 * DAY
const PRUNE_SLICE = 500
const STOP_GRACE = 2 * SECOND

export function backOff(failures: number): number {
  return Math.min(FIRST_DELAY * 2 ** (failures - 1), MAX_DELAY)
}

const keyOf = ({ tenant, destination }: Lane): string => `${tenant}/${destination}`

/** Delivers the jobs of one kind at least once: a kill between sending and recording sends that job again. */
export class Outbox {
  readonly jobs: OutboxJobs
  readonly #parts: { store: Store; clock: Clock; log: Log }
  readonly #deliver: Deliver
  readonly #holds = new Map<string, Hold>()
  readonly #draining = new Map<string, Promise<void>>()
  readonly #sending = new Set<string>()
  readonly #stopping = new AbortController()
  readonly #timer = setInterval(() => void this.run(), SECOND).unref()
  #waking = false
  #stopped = false
  #releases = 0
  #laneCount = 0
  #pruneAt: number

  constructor(parts: { store: Store; clock: Clock; log: Log }, kind: string, deliver: Deliver) {
    this.jobs = new OutboxJobs(parts, kind)
    this.jobs.becameDue.listen(() => this.#wake())
    this.#parts = parts
    this.#deliver = deliver
    this.#pruneAt = parts.clock() + MINUTE
  }

  /** Reuses the subject's unsent job, unless that job is being sent and its message is therefore already made. */
  addOnce(lane: Lane, subject: string, options?: { urgent: boolean }): void {
    const job = this.jobs.latestAbout(lane.tenant, subject)
    const isOpen = job?.destination === lane.destination && job.state !== 'sent' && !this.#sending.has(job.id)
    if (isOpen) this.jobs.retry(lane.tenant, job.id, options)
    else this.jobs.add(lane, subject, options)
  }

  /** How many lanes had jobs waiting at the last look. */
  get laneCount(): number {
    return this.#laneCount
  }

  /** Makes a job's first attempt at once, even if its lane is busy or held, because someone is waiting for it. */
  async hurry(tenant: string, subject: string): Promise<void> {
    try {
      const job = this.#stopped ? undefined : this.jobs.latestAbout(tenant, subject)
      if (job?.state !== 'waiting' || job.attempts > 0 || this.#sending.has(job.id)) return
      await this.#send(job)
    } catch (error) {
      this.#logFault(error)
    }
  }

  holdOn(lane: Lane): Hold | undefined {
    return this.#holds.get(keyOf(lane))
  }

  /** Tries a held lane again now, as when its settings have changed. */
  release(lane: Lane): void {
    this.#holds.delete(keyOf(lane))
    this.#releases++
    this.#wake()
  }

  /** Resolves when every job that is due has been tried. The outbox calls this itself. */
  async run(): Promise<void> {
    if (this.#stopped) return
    try {
      this.#prune()
      const lanes = this.jobs.waitingLanes()
      this.#laneCount = lanes.length
      for (const lane of lanes) this.#startDraining(lane)
    } catch (error) {
      this.#logFault(error)
    }
    await Promise.all(this.#draining.values())
  }

  async stop(): Promise<void> {
    this.#stopped = true
    clearInterval(this.#timer)
    await Promise.race([Promise.all(this.#draining.values()), sleep(STOP_GRACE, undefined, { ref: false })])
    this.#stopping.abort()
  }

  #wake(): void {
    if (this.#waking) return
    this.#waking = true
    setImmediate(() => {
      this.#waking = false
      void this.run()
    })
  }

  #startDraining(lane: Lane): void {
    const key = keyOf(lane)
    if (this.#draining.has(key)) return
    const draining = this.#drain(lane).catch((error: unknown) => {
      this.#logFault(error)
      this.#hold(lane, 'storage_error')
    })
    this.#draining.set(
      key,
      draining.finally(() => this.#draining.delete(key)),
    )
  }

  async #drain(lane: Lane): Promise<void> {
    const { store, clock } = this.#parts
    // Nothing is sent while the disk is unwritable, because a job that cannot be marked as sent would be sent
    // again and again.
    while (!this.#stopped && (this.holdOn(lane)?.until ?? 0) <= clock() && store.isWritable()) {
      const job = this.jobs.nextDue(lane, [...this.#sending])
      if (!job) return
      await this.#send(job)
      await nextTurn()
    }
  }

  async #send(job: Job): Promise<void> {
    const releasesBefore = this.#releases
    const outcome = await this.#attempt(job)
    if (this.#stopping.signal.aborted) return
    if (outcome.result !== 'unreachable') this.#holds.delete(keyOf(job))
    else if (releasesBefore === this.#releases) this.#hold(job, outcome.reason)
    this.#record(job, outcome)
  }

  async #attempt(job: Job): Promise<Outcome> {
    this.#sending.add(job.id)
    try {
      return await this.#deliver(job, this.#stopping.signal)
    } catch (error) {
      if (!this.#stopped) this.#logFault(error)
      return { result: 'later', reason: 'internal_error' }
    } finally {
      this.#sending.delete(job.id)
    }
  }

  #record({ id, attempts }: Job, outcome: Outcome): void {
    const { store, clock } = this.#parts
    store.transaction(() => {
      outcome.record?.()
      if (outcome.result === 'sent') {
        return this.jobs.recordAttempt(id, { state: 'sent', reason: null, dueAt: clock() })
      }
      // After `unreachable` the job goes to the back of its lane, in case it is what makes the server fail.
      const dueAt = clock() + (outcome.result === 'later' ? backOff(attempts + 1) : 0)
      const state = outcome.result === 'failed' ? 'failed' : 'waiting'
      this.jobs.recordAttempt(id, { state, reason: outcome.reason, dueAt })
    })
  }

  #hold(lane: Lane, reason: string): void {
    const failures = (this.holdOn(lane)?.failures ?? 0) + 1
    this.#holds.set(keyOf(lane), { reason, failures, until: this.#parts.clock() + backOff(failures) })
  }

  #prune(): void {
    const now = this.#parts.clock()
    if (now < this.#pruneAt) return
    this.#pruneAt = now + HOUR
    if (this.jobs.prune(now - KEEP_FINISHED, PRUNE_SLICE) === PRUNE_SLICE) this.#pruneAt = now
  }

  #logFault(error: unknown): void {
    this.#parts.log(`The outbox failed: ${describeFault(error)}`)
  }
}
