import type { Direction } from '../../shared/verdict.ts'

/** The area of the event's own doors. */
export const WHOLE_EVENT = ''

/** A time that a pass went through a door, and that staff have not undone. */
export interface Passage {
  /** Its verdict's. */
  id: string
  at: number
  lockId: string
  direction: Direction
  area: string
  /** The event's day at the time. */
  day: string
  /** Its place in the journal, once its verdict has been seen. */
  stamp?: string
}

/** Those that move a guest into or out of an area. Leaving the event leaves its inner areas too. */
export function passagesOf<One extends Pick<Passage, 'area' | 'direction'>>(
  area: string,
  passages: One[],
): One[] {
  return passages.filter((one) => one.area === area || (one.area === WHOLE_EVENT && one.direction === 'out'))
}

/** The entry that a guest is still inside on. */
export function openEntry(area: string, passages: Passage[]): Passage | undefined {
  const last = passagesOf(area, passages).at(-1)
  return last?.direction === 'in' ? last : undefined
}

export function firstEntry(area: string, passages: Passage[]): Passage | undefined {
  return passages.find((one) => one.area === area && one.direction === 'in')
}
