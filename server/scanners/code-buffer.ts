import type { Read } from './device.ts'

export const SILENCE_MS = 300
export const MAX_CODE_BYTES = 4096
const STALL_MS = 50

/** Gathers the bytes of one code, until it is finished or silence follows. One that is too long is dropped whole. */
export class CodeBuffer {
  readonly #onRead: (read: Read) => void
  #parts: Buffer[] = []
  #size = 0
  #startedAt = 0
  #timer?: NodeJS.Timeout

  constructor(onRead: (read: Read) => void) {
    this.#onRead = onRead
  }

  get isEmpty(): boolean {
    return this.#size === 0
  }

  add(bytes: Buffer): void {
    if (bytes.length === 0) return
    if (this.isEmpty) this.#startedAt = performance.now()
    this.#size += bytes.length
    if (this.#size <= MAX_CODE_BYTES) this.#parts.push(Buffer.from(bytes))
    this.#awaitSilence(SILENCE_MS)
  }

  finish(): void {
    const text = this.#size <= MAX_CODE_BYTES ? Buffer.concat(this.#parts).toString() : ''
    this.drop()
    if (text) this.#onRead({ text, tookMs: Math.round(performance.now() - this.#startedAt) })
  }

  drop(): void {
    clearTimeout(this.#timer)
    this.#parts = []
    this.#size = 0
  }

  #awaitSilence(ms: number): void {
    const due = performance.now() + ms
    clearTimeout(this.#timer)
    this.#timer = setTimeout(() => {
      // A late timer means that this process stalled, and the rest of the code may be waiting to be read.
      if (ms === SILENCE_MS && performance.now() - due > STALL_MS) this.#awaitSilence(2 * STALL_MS)
      else this.finish()
    }, ms)
  }
}
