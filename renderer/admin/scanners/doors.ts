import { doorOption, readDoors } from '../../ui/doors.ts'
import { staff } from '../../ui/session.svelte.ts'

export interface DoorOption {
  value: string
  label: string
}

export async function readDoorOptions(): Promise<DoorOption[]> {
  return (await readDoors(staff)).map(doorOption)
}
