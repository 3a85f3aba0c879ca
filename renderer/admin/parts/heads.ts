import { crowdingOf } from '../../../shared/door/crowding.ts'
import type { Occupancy } from '../../../shared/door/reports.ts'

export type Heads = Omit<Occupancy, 'area'>

const COLOURS = { room: 'var(--brand)', near: 'var(--warn)', full: 'var(--deny)', over: 'var(--deny)' }

/** The colour of an area's meter. */
export function fullness(heads: Heads): string {
  return COLOURS[crowdingOf(heads)]
}
