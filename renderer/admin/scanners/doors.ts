import { doorLabel, readEventsWithDoors } from '../../ui/doors.ts'
import { staff } from '../../ui/session.svelte.ts'

export interface DoorOption {
  value: string
  label: string
}

export async function readDoors(): Promise<DoorOption[]> {
  return (await readEventsWithDoors(staff)).flatMap(({ event, locks }) =>
    locks.map((lock) => ({ value: lock.id, label: doorLabel(event, lock) })),
  )
}
