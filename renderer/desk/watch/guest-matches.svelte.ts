import { untrack } from 'svelte'
import type { DeskGuest } from '../../../shared/door/desk.ts'
import type { WatchMatch } from '../../../shared/watch-list/watch-list.ts'
import { Resource } from '../../ui/resource.svelte.ts'
import { staff } from '../../ui/session.svelte.ts'

/** The entries that a guest matches, read again whenever their card is. Call it while a component is made. */
export function followMatches(guest: () => DeskGuest): Resource<WatchMatch[]> {
  const matches = new Resource(
    async () => (await staff.call('GET /v1/passes/:id/watchlist', { id: guest().id })).items,
  )
  $effect(() => {
    guest()
    untrack(() => void matches.refresh())
  })
  return matches
}
