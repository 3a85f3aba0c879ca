import type { ListedDoor } from '../ui/doors.ts'

export interface Place {
  readonly door: ListedDoor
  /** All doors of the event. */
  readonly doors: ListedDoor[]
  reload(): void
}
