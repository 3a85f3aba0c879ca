import { announce, focusOf, remember } from './fields.ts'
import { KeystrokeReader } from './keystrokes.ts'
import type { ReadHandler } from './reads.ts'

/** Alt with digits types its character just after the last key has come up, whatever became of the keys. */
const LATE_TEXT_MS = 50

/** Reads a keyboard-mode scanner, whatever has the focus. Returns a function that stops. */
export function listenForScans(onRead: ReadHandler): () => void {
  /**
   * A drop-down list whose choice letters have changed. The page is told only once it is clear that a person typed
   * them.
   */
  let moved: { list: HTMLSelectElement; from: number } | undefined
  let refuseTextUntil = 0

  const reader = new KeystrokeReader({
    focus: () => focusOf(document.activeElement),
    remember() {
      const element = document.activeElement
      if (element instanceof HTMLSelectElement) moved ??= { list: element, from: element.selectedIndex }
      return remember(element)
    },
    onSettled() {
      const was = moved
      moved = undefined
      if (was && was.list.selectedIndex !== was.from) announce(was.list)
    },
    onRead,
  })

  function onKeyDown(event: Event): void {
    // Autofill sends key events that have no key.
    if (!(event instanceof KeyboardEvent)) return
    refuseTextUntil = 0
    if (!reader.press(event)) return
    event.preventDefault()
    event.stopPropagation()
  }

  function onKeyUp(event: Event): void {
    if (event instanceof KeyboardEvent && reader.release(event)) {
      refuseTextUntil = performance.now() + LATE_TEXT_MS
    }
  }

  function onText(event: Event): void {
    if (performance.now() < refuseTextUntil) event.preventDefault()
  }

  function onChange(event: Event): void {
    if (event.target === moved?.list) event.stopPropagation()
  }

  const listening = new AbortController()
  const listeners = {
    keydown: onKeyDown,
    keyup: onKeyUp,
    keypress: onText,
    input: onChange,
    change: onChange,
  }
  for (const [type, listener] of Object.entries(listeners)) {
    addEventListener(type, listener, { capture: true, signal: listening.signal })
  }
  return () => {
    listening.abort()
    reader.stop()
  }
}
