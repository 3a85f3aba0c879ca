/** The slowest scanners leave 100 ms between keys. The rest is room for a busy machine. */
export const SILENCE_MS = 350
/** Without Enter or Tab, anything shorter is more likely a hand on the keyboard. */
export const SHORTEST_UNENDED_CODE = 4
export const LONGEST_CODE = 2000

/** A stalled machine hands keys over late. Half a printed code waits this long for its rest. */
export const STALL_MS = 3000
const PRINTED_CODE = { prefix: 'GH1', length: 155 }

function isHalfPrinted(text: string): boolean {
  const { prefix, length } = PRINTED_CODE
  return text.length < length && prefix.startsWith(text.slice(0, prefix.length).toUpperCase())
}

export interface Keystroke {
  key: string
  /** When the key went down, which on a busy page is earlier than its arrival here. */
  timeStamp: number
}

/** Joins a keyboard-mode scanner's keystrokes into codes. */
export class KeystrokeReader {
  #text = ''
  #lastAt = -Infinity
  #timer: ReturnType<typeof setTimeout> | undefined
  readonly #onCode: (code: string) => void

  constructor(onCode: (code: string) => void) {
    this.#onCode = onCode
  }

  /** Returns true if the key is a scan's, and so must do nothing else. */
  press({ key, timeStamp }: Keystroke): boolean {
    const inBurst = timeStamp - this.#lastAt < SILENCE_MS
    if (!inBurst) this.#finish(SHORTEST_UNENDED_CODE)

    if (key === 'Enter' || key === 'Tab') {
      // The burst outlasts the code, because some scanners send two suffixes.
      this.#finish(1)
      return inBurst
    }
    const isCharacter = [...key].length === 1
    if (!isCharacter || (key === ' ' && !this.#text)) return false

    if (this.#text.length < LONGEST_CODE) this.#text += key
    this.#lastAt = timeStamp
    clearTimeout(this.#timer)
    const waitMs = isHalfPrinted(this.#text) ? STALL_MS : SILENCE_MS
    this.#timer = setTimeout(() => this.#finish(SHORTEST_UNENDED_CODE), waitMs)
    return true
  }

  stop(): void {
    clearTimeout(this.#timer)
  }

  #finish(shortest: number): void {
    const code = this.#text
    this.#text = ''
    clearTimeout(this.#timer)
    if (code.length >= shortest) this.#onCode(code)
  }
}
