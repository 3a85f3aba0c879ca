import type { Fleet } from '../fleet/fleet.ts'

/** Whether this computer knows what every other has done, but for the last moments. */
export function hasHeardAll(fleet: Fleet): boolean {
  if (fleet.syncStatus === 'single') return true
  return (
    fleet.syncStatus === 'together' &&
    fleet.members.others().every(({ id }) => fleet.reaches(id) && !fleet.awaits(id))
  )
}
