import { staff } from '../../../ui/session.svelte.ts'

/** A new door may have no event yet. */
export async function tiersInUse(eventId?: string): Promise<string[]> {
  return eventId ? (await staff.call('GET /v1/events/:id/tiers', { id: eventId })).items : []
}

export async function listsInUse(eventId?: string): Promise<string[]> {
  if (!eventId) return []
  const { items } = await staff.call('GET /v1/events/:id/lists', { id: eventId })
  return items.map(({ name }) => name)
}

export async function fieldsInUse(eventId?: string): Promise<string[]> {
  if (!eventId) return []
  const { items } = await staff.call('GET /v1/events/:id/fields', { id: eventId })
  return items.map(({ label }) => label)
}
