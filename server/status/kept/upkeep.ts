import { describeFault, type Log } from '../../base/log.ts'
import { isStorageFault } from '../../store/store.ts'
import type { KeptCopies } from './kept-copies.ts'
import { ListSharing } from './list-sharing.ts'
import { ListSync } from './list-sync.ts'

type Parts = { log: Log } & Omit<
  ConstructorParameters<typeof ListSync>[0] & ConstructorParameters<typeof ListSharing>[0],
  'keptLists' | 'shortestAgeAllowed'
>

/** Fetches and shares every kind of kept list. */
export class Upkeep {
  readonly #parts: Parts
  /** The kind that was added last comes first, since it says whose signatures count for those before it. */
  readonly #kinds: { sync: ListSync; sharing: ListSharing; prepare?: () => Promise<void> }[] = []

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** `prepare` resolves when every list of the kind has been named. */
  add(
    keptLists: KeptCopies,
    shortestAgeAllowed: (tenant: string) => number,
    prepare?: () => Promise<void>,
  ): ListSync {
    const parts = { ...this.#parts, keptLists, shortestAgeAllowed }
    const sync = new ListSync(parts)
    this.#kinds.unshift({ sync, sharing: new ListSharing(parts), prepare })
    keptLists.added.listen(() => this.inBackground(sync.syncDue()))
    return sync
  }

  inBackground(work: Promise<void>): void {
    // A full disk is reported where it matters, at the door, and this is tried again in a second.
    work.catch(
      (error: unknown) =>
        isStorageFault(error) || this.#parts.log(`A background sync failed: ${describeFault(error)}`),
    )
  }

  takeTurn(): void {
    for (const { sync, sharing } of this.#kinds) {
      this.inBackground(sync.syncDue())
      this.inBackground(sharing.takeTurn())
    }
  }

  async syncAll(tenant: string): Promise<void> {
    for (const { sync, sharing, prepare } of this.#kinds) {
      await prepare?.()
      await sync.syncAll(tenant)
      await sharing.askAll()
    }
  }

  async stop(): Promise<void> {
    await Promise.all(this.#kinds.flatMap(({ sync, sharing }) => [sync.idle(), sharing.stop()]))
  }
}
