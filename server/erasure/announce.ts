import type { Signal } from '../base/signal.ts'
import type { Journal } from '../store/journal.ts'

// A whole event is erased in thousands of steps, and each announcement changes the QR code at every door.
const QUIET_MS = 300
const MAX_WAIT_MS = 15_000

/** Tells open screens of any computer's erasure, so that they drop what they hold. Returns a function that stops. */
export function announceErasures(parts: { journal: Journal; displayChanged: Signal }): () => void {
  let gathering: NodeJS.Timeout | undefined
  let since = 0
  const stop = parts.journal.erasing.listen(() => {
    if (!gathering) since = performance.now()
    else if (performance.now() - since < MAX_WAIT_MS) gathering.refresh()
    gathering ??= setTimeout(() => {
      gathering = undefined
      parts.displayChanged.emit()
    }, QUIET_MS)
  })
  return () => {
    stop()
    clearTimeout(gathering)
  }
}
