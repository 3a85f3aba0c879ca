import { FairQueue } from '../base/fair-queue.ts'
import { describeFault, type Log } from '../base/log.ts'
import type { Read } from './device.ts'
import type { Known } from './roster.ts'

export const MAX_WAITING = 64

/** Tells the noise that a wrong baud rate or a loose cable makes. Control characters around a code are ordinary. */
export function isLineNoise(text: string): boolean {
  const inner = text.slice(Math.max(0, text.search(/\P{Cc}/u)), text.search(/\P{Cc}\p{Cc}*$/u) + 1)
  const unreadable = inner.match(/[\p{Cc}\uFFFD]/gu)?.length ?? 0
  return unreadable * 4 >= inner.length
}

/** Handles one read in each turn of the event loop. Scanners take turns, so a flood from one holds nothing up. */
export class ReadQueue {
  readonly #handle: (scanner: Known, read: Read) => unknown
  readonly #log: Log
  readonly #waiting = new Map<string, { scanner: Known; read: Read }[]>()
  readonly #queue = new FairQueue()

  constructor(handle: (scanner: Known, read: Read) => unknown, log: Log) {
    this.#handle = handle
    this.#log = log
  }

  add(scanner: Known, read: Read): void {
    const reads = this.#waiting.get(scanner.id)
    if (!reads) void this.#handleAll(scanner.id, [{ scanner, read }])
    // The oldest read is dropped, so that the scan after a flood is kept.
    else if (reads.push({ scanner, read }) > MAX_WAITING) reads.shift()
  }

  stop(): void {
    for (const reads of this.#waiting.values()) reads.length = 0
  }

  /** A scanner's next read waits for the verdict before it, or a late green could cover a red. */
  async #handleAll(id: string, reads: { scanner: Known; read: Read }[]): Promise<void> {
    this.#waiting.set(id, reads)
    while (reads.length > 0) {
      await this.#queue.run(() => new Promise((resolve) => setImmediate(resolve)))
      const next = reads.shift()
      try {
        if (next) await this.#handle(next.scanner, next.read)
      } catch (error) {
        this.#log(`A scanner's read failed: ${describeFault(error)}`)
      }
    }
    this.#waiting.delete(id)
  }
}
