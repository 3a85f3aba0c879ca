import type { Door } from '../../../../shared/door/doors.ts'
import { staff } from '../../../ui/session.svelte.ts'

/** Oldest first. */
export async function readDoorsOf(id: string): Promise<Door[]> {
  const { items } = await staff.call('GET /v1/locks')
  return items.filter(({ eventId }) => eventId === id).toReversed()
}
