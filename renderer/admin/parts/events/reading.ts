import type { VenueEvent } from '../../../../shared/events/events.ts'
import { ApiError } from '../../../ui/api.ts'
import { staff } from '../../../ui/session.svelte.ts'

/** The event that the doors serve: the one that is on, or else the nearest. */
export async function readTonight(): Promise<VenueEvent | undefined> {
  return (await staff.call('GET /v1/current-door')).current?.event
}

/** Leaves out those that have been deleted. */
export async function readEventsById(ids: string[]): Promise<VenueEvent[]> {
  const found = await Promise.all(
    ids.map((id) =>
      staff.call('GET /v1/events/:id', { id }).catch((error: unknown) => {
        if (error instanceof ApiError && error.status === 404) return []
        throw error
      }),
    ),
  )
  return found.flat()
}
