import type { Occupancy } from '../../../shared/door/reports.ts'

export type Heads = Omit<Occupancy, 'area'>

/** The colour of an area's meter. */
export function fullness({ inside, capacity }: Heads): string {
  return capacity !== null && inside >= capacity ? 'var(--deny)' : 'var(--brand)'
}
