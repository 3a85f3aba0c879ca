import type { Signal } from '../../base/signal.ts'
import type { Journal } from '../../store/journal.ts'

/** A whole event is erased in thousands of steps, and each announcement makes the screens read again. */
const GATHER_MS = 500

/** Tells open screens of any kiosk's erasure, so that they drop what they hold. Returns a function that stops. */
export function announceErasures(parts: { journal: Journal; displayChanged: Signal }): () => void {
  let gathering: NodeJS.Timeout | undefined
  const stop = parts.journal.erasing.listen(() => {
    gathering ??= setTimeout(() => {
      gathering = undefined
      parts.displayChanged.emit()
    }, GATHER_MS)
  })
  return () => {
    stop()
    clearTimeout(gathering)
  }
}
