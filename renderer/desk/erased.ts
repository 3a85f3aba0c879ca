import { staff } from '../ui/session.svelte.ts'

/** False also where the server does not say. The desk asks again when it is back. */
export function isErased(passId: string): Promise<boolean> {
  return staff.call('GET /v1/passes/:id/history', { id: passId }).then(
    ({ guest }) => !guest.name,
    () => false,
  )
}
