import { existsSync, readdirSync, rmSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { setImmediate, setTimeout } from 'node:timers/promises'
import { Checkpointer } from '../store/checkpointer.ts'
import type { Journal } from '../store/journal.ts'
import type { Store } from '../store/store.ts'
import { Applier, type PassParts, type Target } from './applier.ts'
import { readBatch, withFile } from './staged-file.ts'

/** Each commit writes again most index pages that the last one wrote, so fewer commits write much less. */
const QUIET = { sliceMs: 40, changesPerCheckpoint: 2500, giveWay: () => setImmediate() }
/** Slices are short while the door is busy, because a verdict waits for the slice, for the disk and for a free core. */
const BUSY = { sliceMs: 5, changesPerCheckpoint: 500, giveWay: () => setTimeout(1) }
/** The door counts as busy for this long after anything else writes to the journal. */
const BUSY_FOR_MS = 5000
/** Before the door opens nobody is waiting, and long slices are quicker. */
const START_UP_SLICE_MS = 500
/** Bounds the log, which grows by up to a page for each change until a checkpoint has caught up. */
const CHANGES_PER_LOG = 35_000
const STAGED_NAME = /^import-(\w+)\.staged$/

export interface Pending extends Target {
  id: string
  total: number
  done: number
  /** How far the staged file has been applied. */
  position: number
}

/** Imports that are committed but not yet all in the tables. Each slice notes its progress in its own transaction. */
export class PendingImports {
  readonly #store: Store
  readonly #journal: Journal
  readonly #applier: Applier

  constructor(parts: PassParts) {
    this.#store = parts.store
    this.#journal = parts.journal
    this.#applier = new Applier(parts)
  }

  fileOf(id: string): string {
    return join(dirname(this.#store.file), `import-${id}.staged`)
  }

  /** Once this is on disk, the import will happen. */
  commit({ id, tenant, eventId, at, total }: Omit<Pending, 'done' | 'position'>): void {
    const sql = 'INSERT INTO pending_imports (id, tenant, event_id, at, total) VALUES (?, ?, ?, ?, ?)'
    this.#store.run(sql, id, tenant, eventId, at, total)
  }

  list(): Pending[] {
    return this.#store.all<Pending>('SELECT *, event_id AS eventId FROM pending_imports ORDER BY rowid')
  }

  /** Applies the rest in slices, between which the door decides. */
  async finish(pending: Pending, signal: AbortSignal): Promise<void> {
    const isLong = pending.total - pending.done > QUIET.changesPerCheckpoint
    const checkpointer = isLong ? new Checkpointer(this.#store) : undefined
    let [checkpointed, caughtUp] = [pending.done, pending.done]
    let busyUntil = 0
    try {
      while (pending.done < pending.total) {
        signal.throwIfAborted()
        const pace = performance.now() < busyUntil ? BUSY : QUIET
        pending = this.#applySlice(pending, pace.sliceMs)
        if (pending.done - caughtUp >= CHANGES_PER_LOG) {
          await checkpointer?.catchUp()
          checkpointed = caughtUp = pending.done
        } else if (pending.done - checkpointed >= pace.changesPerCheckpoint) {
          void checkpointer?.run()
          checkpointed = pending.done
        }
        const seq = this.#journal.ownSeq()
        await pace.giveWay()
        if (this.#journal.ownSeq() !== seq) busyUntil = performance.now() + BUSY_FOR_MS
      }
    } finally {
      await checkpointer?.close()
    }
    this.#forget(pending)
    await rm(this.fileOf(pending.id), { force: true })
  }

  /**
   * At start-up, so that nobody sees half a list: completes what was committed, and removes what was only staged.
   * Returns how many had lost their staged file, as in a database that was restored alone.
   */
  recover(): number {
    let lost = 0
    for (let pending of this.list()) {
      if (!existsSync(this.fileOf(pending.id))) lost++
      else while (pending.done < pending.total) pending = this.#applySlice(pending, START_UP_SLICE_MS)
      this.#forget(pending)
    }
    for (const name of readdirSync(dirname(this.#store.file))) {
      const id = STAGED_NAME.exec(name)?.[1]
      if (id) rmSync(this.fileOf(id), { force: true })
    }
    return lost
  }

  #applySlice(pending: Pending, withinMs: number): Pending {
    const end = performance.now() + withinMs
    let { done, position } = pending
    withFile(this.fileOf(pending.id), 'r', (file) =>
      this.#store.transaction(() => {
        do {
          const { changes, next } = readBatch(file, position)
          this.#applier.apply(pending, ...changes)
          done += changes.length
          position = next
        } while (done < pending.total && performance.now() < end)
        this.#store.run(
          'UPDATE pending_imports SET done = ?, position = ? WHERE id = ?',
          done,
          position,
          pending.id,
        )
      }),
    )
    return { ...pending, done, position }
  }

  #forget({ id }: Pending): void {
    this.#store.run('DELETE FROM pending_imports WHERE id = ?', id)
  }
}
