import { MINUTE, SECOND } from '../../shared/base/clock.ts'
import type { Cause } from '../../shared/sources/sources.ts'
import { ApiError } from '../base/errors.ts'
import { describeFault } from '../base/log.ts'
import type { Core } from '../door/core.ts'
import { adapterOf } from './adapters.ts'
import { paceOf } from './pace.ts'
import type { Source, Sources } from './sources.ts'
import type { Syncs } from './syncs.ts'
import type { Turns } from './turns.ts'

const TICK_MS = SECOND / 2
export const EVERY_MS = { live: 12 * SECOND, slow: 5 * MINUTE, over: Infinity }
/** These need a person, and shops bar those who keep trying a wrong token. */
const LASTING: (Cause | undefined)[] = ['token_refused', 'not_found', 'date_needed']
const AFTER_LASTING_MS = MINUTE

type Parts = Core & { sources: Sources; syncs: Syncs; turns: Turns }

interface Watch {
  tenant: string
  source: Source
  lookedAt: number
  polledAt: number
  hurriedAt: number
  isWanted: boolean
  isBusy: boolean
}

/** Starts each source's syncs: by the clock, and when a door has seen a code that it does not know. */
export class Poller {
  readonly #parts: Parts
  readonly #watches = new Map<string, Watch>()
  #timer?: NodeJS.Timeout
  #isRunning = false

  constructor(parts: Parts) {
    this.#parts = parts
    parts.sources.changed.listen(({ tenant, id }) => this.#watch(tenant, id, parts.sources.find(tenant, id)))
    parts.turns.wanted.listen((wanted) => this.#want(({ id }) => id === wanted))
  }

  start(): void {
    this.#isRunning = true
    const { sources, fleet, clock } = this.#parts
    for (const { tenant, value } of sources.ofEveryTenant()) this.#watch(tenant, value.id, value)
    // The other computers are not connected yet, and one of them may be reading.
    if (fleet.members.others().length > 0)
      for (const watch of this.#watches.values()) watch.lookedAt = clock()
  }

  /** Only takes note, because it is called while a verdict is written. */
  hurry(tenant: string, doorId: string): void {
    if (this.#watches.size === 0) return
    const { doors, events } = this.#parts
    const event = events.findShared(tenant, doors.findShared(tenant, doorId)?.eventId ?? '')
    const admitted = [event?.id, ...(event?.alsoAdmits ?? [])]
    this.#want(({ eventId }) => admitted.includes(eventId))
  }

  stop(): void {
    this.#isRunning = false
    clearInterval(this.#timer)
  }

  #want(isMeant: (source: Source) => boolean): void {
    for (const watch of this.#watches.values()) watch.isWanted ||= isMeant(watch.source)
    setImmediate(() => this.#tick())
  }

  #watch(tenant: string, id: string, source?: Source): void {
    if (!this.#isRunning) return
    const never = { lookedAt: 0, polledAt: 0, hurriedAt: 0 }
    if (!source || source.paused) this.#watches.delete(id)
    else this.#watches.set(id, { tenant, source, ...never, isWanted: false, isBusy: false })
    if (this.#watches.size > 0) this.#timer ??= setInterval(() => this.#tick(), TICK_MS).unref()
  }

  #tick(): void {
    if (!this.#isRunning || this.#parts.fleet.syncStatus === 'removed') return
    for (const watch of this.#watches.values()) {
      if (watch.isBusy) continue
      watch.isBusy = true
      void this.#tend(watch)
        .catch((error: unknown) => {
          if (this.#isRunning && !(error instanceof ApiError))
            this.#parts.log(`A source could not be synced: ${describeFault(error)}`)
        })
        .finally(() => (watch.isBusy = false))
    }
  }

  async #tend(watch: Watch): Promise<void> {
    const { clock, syncs, turns, fleet } = this.#parts
    const { tenant, source } = watch
    const now = clock()
    // A clock that is set back must not stop the syncs.
    const since = (time: number): number => Math.abs(now - time)
    const { minGapMs } = adapterOf(source)
    const isHurried = watch.isWanted && since(watch.hurriedAt) >= minGapMs
    if (!isHurried && since(watch.lookedAt) < Math.max(EVERY_MS.live, minGapMs)) return
    if (syncs.shopOf(tenant, source).pauseMs > 0) return

    if (isHurried) {
      Object.assign(watch, { isWanted: false, hurriedAt: now, lookedAt: now, polledAt: now })
      return (await turns.passOn(tenant, source.id)) ? undefined : syncs.run(tenant, source.id)
    }
    // Guests that another computer has added must arrive first, or they would be added again.
    if (fleet.syncStatus === 'behind' && since(watch.lookedAt) < MINUTE) return
    watch.lookedAt = now
    const every = EVERY_MS[paceOf(this.#parts, tenant, source.eventId)]
    const isLasting = LASTING.includes(syncs.statusOf(tenant, source.id).failure?.cause)
    if (every === Infinity || (await turns.readerOf(tenant, source.id))) return
    if (since(watch.polledAt) < Math.max(every, isLasting ? AFTER_LASTING_MS : 0)) return
    watch.polledAt = now
    await syncs.run(tenant, source.id)
  }
}
