import { endsInScan, runsOf } from './burst.ts'
import type { Read } from './reads.ts'
import { isPause, paceOf, sum } from './rhythm.ts'
import { beginsOwnCode, mayBecomeOwnCode, ownCodeBefore } from './shapes.ts'
import { type Focus, gapsOf, lastRun, physicalOf, type Stroke, textOf } from './strokes.ts'
import { usCharacter } from './us-layout.ts'

/** The slowest scanners leave 100 ms between keys. The rest is room for a busy machine. */
export const SILENCE_MS = 350
/** A wireless scanner may falter for this long in the middle of one of our codes. */
const HICCUP_MS = 1000
/** A stalled machine hands keys over late. Half of one of our codes waits this long for its rest. */
export const STALL_MS = 3000
export const MAX_CODE_LENGTH = 2000
const MAX_READ_MS = 60_000

const MODIFIERS = new Set(['Shift', 'Control', 'Alt', 'AltGraph', 'CapsLock', 'NumLock'])
const UNNAMED_KEYS = new Set(['Process', 'Dead', 'Unidentified'])
const SUFFIXES = new Set(['Enter', 'NumpadEnter', 'Tab'])
/** Scanners send a line feed, a carriage return or a tab as Ctrl with these. */
const CONTROL_SUFFIXES = new Set(['KeyJ', 'KeyM', 'KeyI'])

/** `timeStamp` is when the key moved, which on a busy page is earlier than its arrival here. */
export type Keystroke = Pick<
  KeyboardEvent,
  'key' | 'code' | 'timeStamp' | 'shiftKey' | 'ctrlKey' | 'altKey' | 'metaKey' | 'repeat'
>

export interface Page {
  focus(): Focus
  /** Returns a function that puts the focused field back to how it is now. */
  remember(): () => void
  /** The strokes so far are judged, and the scans among them undone. */
  onSettled(): void
  onRead(read: Read): void
}

function readOf(strokes: Stroke[]): Read {
  const [code, keys] = [textOf(strokes), physicalOf(strokes)]
  const tookMs = Math.min(MAX_READ_MS, Math.round(sum(gapsOf(strokes))))
  return { code, ...(keys !== code && { keys }), reader: { name: 'keyboard', tookMs } }
}

/** Picks a keyboard-mode scanner's codes out of all that is typed. Typing is never held back from a field. */
export class KeystrokeReader {
  #strokes: Stroke[] = []
  #lastAt = -Infinity
  #lastWasScan = false
  #altDigits = ''
  readonly #down = new Map<string, Stroke>()
  #timer: ReturnType<typeof setTimeout> | undefined
  readonly #page: Page

  constructor(page: Page) {
    this.#page = page
  }

  /** Returns true if the key must do nothing else. */
  press(event: Keystroke): boolean {
    const { key, code, timeStamp, ctrlKey, altKey, metaKey } = event
    if (MODIFIERS.has(key)) return false
    if (event.repeat) {
      const stroke = this.#down.get(code)
      if (stroke) stroke.held = true
      return false
    }
    if (altKey && !ctrlKey && /^Numpad\d$/.test(code)) {
      this.#altDigits += code.slice(-1)
      // With num lock off, some of these would go back or home in the browser.
      return key.length > 1
    }
    if (SUFFIXES.has(key) || SUFFIXES.has(code) || (ctrlKey && CONTROL_SUFFIXES.has(code))) {
      return this.#end(timeStamp)
    }

    const physical = usCharacter(code, event.shiftKey)
    const text = UNNAMED_KEYS.has(key) ? physical : [...key].length === 1 ? key : undefined
    // Windows reports AltGr, which some characters need, as Ctrl with Alt.
    if (text === undefined || metaKey || (ctrlKey && !altKey)) {
      if (!UNNAMED_KEYS.has(key)) this.#settle()
      return false
    }
    return this.#add(text, physical ?? text, event)
  }

  /** Returns true if the character that this key completes must do nothing else. */
  release(event: Keystroke): boolean {
    const stroke = this.#down.get(event.code)
    this.#down.delete(event.code)
    if (stroke && stroke !== this.#strokes.at(-1)) stroke.held = true
    if (event.key !== 'Alt' || !this.#altDigits) return false

    const text = String.fromCharCode(Number(this.#altDigits))
    this.#altDigits = ''
    return '\r\n\t'.includes(text) ? this.#end(event.timeStamp) : this.#add(text, text, event)
  }

  stop(): void {
    clearTimeout(this.#timer)
  }

  #add(text: string, physical: string, { code, timeStamp }: Keystroke): boolean {
    const gapMs = Math.abs(timeStamp - this.#lastAt)
    const before = lastRun(this.#strokes)
    const afterPause = gapMs >= SILENCE_MS || isPause(gapMs, paceOf(before))
    if (afterPause && this.#isOver(gapMs)) this.#settle()

    const focus = this.#page.focus()
    const stroke = { text, physical, gapMs, afterPause, held: false, focus, undo: this.#page.remember() }
    // An overlong run is cut in the middle, because a good code may be arriving at its end.
    if (this.#strokes.push(stroke) > MAX_CODE_LENGTH) this.#strokes.splice(MAX_CODE_LENGTH / 2, 1)
    this.#down.set(code, stroke)
    this.#lastAt = timeStamp

    // With a pause inside, it could as well be a torn code and the start of the next: only its end will tell.
    const run = lastRun(this.#strokes)
    if (ownCodeBefore(run, run.length)) return this.#settle()
    clearTimeout(this.#timer)
    this.#timer = setTimeout(() => this.#settle(), this.#patienceMs(run))

    if (beginsOwnCode(run)) return true
    // A space alone is a person's way to press a button or open a list.
    if (text === ' ') return (focus === 'none' || focus === 'list') && run.length > 1
    return focus === 'none'
  }

  #patienceMs(run: Stroke[]): number {
    if (mayBecomeOwnCode(run)) return STALL_MS
    return beginsOwnCode(this.#strokes) && this.#isHalfWay ? HICCUP_MS : SILENCE_MS
  }

  get #isHalfWay(): boolean {
    return mayBecomeOwnCode(this.#strokes) && !ownCodeBefore(this.#strokes, this.#strokes.length)
  }

  /** Whether a pause of this length ends what came before it. */
  #isOver(gapMs: number): boolean {
    const strokes = this.#strokes
    const isHalfWay = this.#isHalfWay
    if (isHalfWay && beginsOwnCode(strokes)) return gapMs >= HICCUP_MS
    return gapMs >= SILENCE_MS || (!isHalfWay && endsInScan(strokes))
  }

  #end(timeStamp: number): boolean {
    const inBurst = Math.abs(timeStamp - this.#lastAt) < SILENCE_MS
    // Nobody types letters at a button and then presses it, so even a code too short to send keeps its Enter.
    const atNoField = this.#strokes.at(-1)?.focus === 'none' && textOf(this.#strokes).trim() !== ''
    return (this.#settle() || atNoField) && inBurst
  }

  /**
   * Returns whether the last stroke belonged to a scan. That is remembered, so that the scan's suffix is swallowed too.
   */
  #settle(): boolean {
    clearTimeout(this.#timer)
    const runs = runsOf(this.#strokes)
    this.#strokes = []
    if (runs[0]) this.#lastWasScan = runs[0].kind !== 'typing'

    const scans = runs.filter(({ kind }) => kind !== 'typing')
    for (const { strokes } of scans) strokes[0]?.undo()
    this.#page.onSettled()
    // A torn code's red would only get in the way of the scan that followed it.
    const worthSending = scans.filter(({ kind }, age) => kind === 'code' || age === 0)
    for (const { strokes } of worthSending.reverse()) this.#page.onRead(readOf(strokes))
    return this.#lastWasScan
  }
}
