import type { ScannerList } from '../../../shared/codes/devices.ts'
import { doorOption, readDoors } from '../../ui/doors.ts'
import { staff } from '../../ui/session.svelte.ts'

export interface DoorOption {
  value: string
  label: string
}

export async function readDoorOptions({ items, followedLockId }: ScannerList): Promise<DoorOption[]> {
  const include = [followedLockId, ...items.map(({ lockId }) => lockId)]
  return (await readDoors(staff, { include })).map(doorOption)
}
