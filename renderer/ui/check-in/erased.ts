import { staff } from '../session.svelte.ts'

/** Also false if the server does not answer. The desk asks again when it is back. */
export function isErased(passId: string): Promise<boolean> {
  return staff.call('GET /v1/passes/:id/history', { id: passId }).then(
    ({ guest }) => !guest.name,
    () => false,
  )
}
