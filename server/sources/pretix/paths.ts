import type { SettingsOf } from '../../../shared/sources/sources.ts'
import type { Shop } from '../shop.ts'

export function eventUrl(
  shop: Shop,
  { organizer, event }: SettingsOf<'pretix'>,
  path: string,
  query?: Record<string, string | undefined>,
): URL {
  return shop.url(`/api/v1/organizers/${organizer}/events/${event}/${path}`, query)
}
