import type { Occupancy } from './reports.ts'

const NEAR_PERCENT = 90

export type Crowding = 'room' | 'near' | 'full' | 'over'

export function crowdingOf({ inside, capacity }: Omit<Occupancy, 'area'>): Crowding {
  if (capacity === null) return 'room'
  if (inside >= capacity) return inside > capacity ? 'over' : 'full'
  // Rounded down, so that a small room is warned too.
  return inside > 0 && inside >= Math.floor((capacity * NEAR_PERCENT) / 100) ? 'near' : 'room'
}
