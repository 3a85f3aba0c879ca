import { doorLabel, readEventsWithLocks } from '../../ui/doors.ts'
import { staff } from '../../ui/session.svelte.ts'

export interface DoorOption {
  value: string
  label: string
}

export async function readDoors(): Promise<DoorOption[]> {
  return (await readEventsWithLocks(staff)).flatMap(({ event, locks }) =>
    locks.map((lock) => ({ value: lock.id, label: doorLabel(event, lock) })),
  )
}
