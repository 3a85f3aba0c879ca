import type { EventDoor } from '../ui/scanner/door-choice.ts'

export interface Place {
  readonly door: EventDoor
  /** All doors of the event. */
  readonly doors: EventDoor[]
  reload(): void
}
