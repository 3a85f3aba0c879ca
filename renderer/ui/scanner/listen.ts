import { KeystrokeReader } from './keystrokes.ts'

function isForSomethingElse(event: KeyboardEvent): boolean {
  const inField = event.target instanceof Element && event.target.matches('input, textarea, select')
  // Windows reports AltGr, which some characters need, as Ctrl with Alt.
  const isShortcut = event.metaKey || (event.ctrlKey && !event.altKey)
  return inField || isShortcut || event.repeat
}

/** Reads a keyboard-mode scanner while no field has focus. Returns a function that stops. */
export function listenForScans(onCode: (code: string) => void): () => void {
  const reader = new KeystrokeReader(onCode)
  const onKeyDown = (event: KeyboardEvent): void => {
    if (isForSomethingElse(event) || !reader.press(event)) return
    event.preventDefault()
    event.stopPropagation()
  }
  addEventListener('keydown', onKeyDown, { capture: true })
  return () => {
    removeEventListener('keydown', onKeyDown, { capture: true })
    reader.stop()
  }
}
