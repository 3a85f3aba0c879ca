import { MINUTE } from '../../shared/base/clock.ts'
import type { VenueEvent } from '../../shared/events/events.ts'
import type { Signal } from '../base/signal.ts'
import { JobThread, workerFile } from '../base/workers.ts'
import type { Store } from '../store/store.ts'
import type { Query } from './event-index.ts'
import type { Found, SearchJob } from './search-worker.ts'

/** Long enough to last through a quiet part of the night, since a large index takes a moment to build. */
const IDLE_MS = 120 * MINUTE

/** Searches on a thread of its own, which keeps the indexes. Each search first tells it which passes have changed. */
export class Searcher {
  readonly #store: Store
  readonly #changed = new Set<string>()
  readonly #thread = new JobThread<SearchJob, Found>({
    file: workerFile('./search-worker', import.meta.url),
    deadlineMs: 2 * MINUTE,
    idleMs: IDLE_MS,
    memory: { maxYoungGenerationSizeMb: 16 },
  })

  constructor({ store, passChanging }: { store: Store; passChanging: Signal<string> }) {
    this.#store = store
    passChanging.listen((id) => {
      if (this.#thread.isRunning) this.#changed.add(id)
    })
  }

  find(tenant: string, events: VenueEvent[], query: Query): Promise<Found> {
    const changed = JSON.stringify([...this.#changed])
    this.#changed.clear()
    return this.#thread.run({
      file: this.#store.file,
      tenant,
      events: events.map(({ id, shownFields }) => ({ id, shownFields })),
      query,
      changed,
    })
  }

  stop(): Promise<void> {
    return this.#thread.stop()
  }
}
