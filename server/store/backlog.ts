import type { Store } from './store.ts'

const MAX_WRITES = 2000

/** Writes that wait in memory until the disk takes them again. A restart loses them. */
export class Backlog {
  readonly #store: Store
  readonly #writes: (() => void)[] = []

  constructor(store: Store) {
    this.#store = store
    // A moment later, so that these writes join nobody else's transaction.
    store.writableChanged.listen((writable) => writable && queueMicrotask(() => this.#write()))
  }

  get isFull(): boolean {
    return this.#writes.length >= MAX_WRITES
  }

  /** For a write that the disk has just refused. */
  add(write: () => void): void {
    this.#writes.push(write)
  }

  #write(): void {
    if (this.#writes.length === 0) return
    this.#store.whenWritable(() => {
      this.#store.transaction(() => this.#writes.forEach((write) => write()))
      this.#writes.length = 0
    })
  }
}
