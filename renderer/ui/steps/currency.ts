import { Resource } from '../resource.svelte.ts'
import { staff } from '../session.svelte.ts'

/** Starts reading the currency that an event's payments are in. */
export function currencyOf(eventId: string): Resource<string> {
  const currency = new Resource(
    async () => (await staff.call('GET /v1/events/:id/prices', { id: eventId })).currency,
  )
  void currency.refresh()
  return currency
}
