import type { GuestHistory } from '../../shared/door/desk.ts'
import { staff } from '../ui/session.svelte.ts'

/** False also where the server does not say. The desk asks again when it is back. */
export function isErased(passId: string): Promise<boolean> {
  return staff.get<GuestHistory>(`/v1/passes/${passId}/history`).then(
    ({ guest }) => !guest.name,
    () => false,
  )
}
