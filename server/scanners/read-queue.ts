import { describeFault, type Log } from '../base/log.ts'
import type { Read } from './device.ts'
import type { Known } from './roster.ts'

export const MAX_WAITING = 64

/** What a wrong baud rate or a loose cable makes. Control characters around a code are ordinary. */
export function isLineNoise(text: string): boolean {
  const inner = text.slice(Math.max(0, text.search(/\P{Cc}/u)), text.search(/\P{Cc}\p{Cc}*$/u) + 1)
  const unreadable = inner.match(/[\p{Cc}\uFFFD]/gu)?.length ?? 0
  return unreadable * 4 >= inner.length
}

/** Hands reads on one a turn of the event loop, and the scanners in turn, so that a flood from one holds nothing up. */
export class ReadQueue {
  readonly #handle: (scanner: Known, read: Read) => unknown
  readonly #log: Log
  readonly #waiting = new Map<string, { scanner: Known; read: Read }[]>()
  /** Each scanner's read that awaits its verdict. The next waits for it, or a late green could cover a red. */
  readonly #deciding = new Set<string>()
  #busy = false

  constructor(handle: (scanner: Known, read: Read) => unknown, log: Log) {
    this.#handle = handle
    this.#log = log
  }

  add(scanner: Known, read: Read): void {
    const reads = this.#waiting.get(scanner.id) ?? []
    // The oldest goes, so that the scan after a flood is kept.
    if (reads.push({ scanner, read }) > MAX_WAITING) reads.shift()
    this.#waiting.set(scanner.id, reads)
    this.#wake()
  }

  stop(): void {
    this.#waiting.clear()
  }

  #wake(): void {
    if (!this.#busy) setImmediate(() => this.#next())
    this.#busy = true
  }

  #next(): void {
    const [, reads] = this.#waiting.entries().find(([id]) => !this.#deciding.has(id)) ?? []
    const first = reads?.shift()
    this.#busy = first !== undefined
    if (!reads || !first) return
    setImmediate(() => this.#next())
    this.#waiting.delete(first.scanner.id)
    if (reads.length > 0) this.#waiting.set(first.scanner.id, reads)
    void this.#hand(first.scanner, first.read)
  }

  async #hand(scanner: Known, read: Read): Promise<void> {
    this.#deciding.add(scanner.id)
    try {
      await this.#handle(scanner, read)
    } catch (error) {
      this.#log(`A scanner's read failed: ${describeFault(error)}`)
    }
    this.#deciding.delete(scanner.id)
    this.#wake()
  }
}
