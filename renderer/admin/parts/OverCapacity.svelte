<script lang="ts">
  import { untrack } from 'svelte'
  import { DAY, SECOND } from '../../../shared/base/clock.ts'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { eventPath } from '../addresses.ts'
  import { route } from '../route.svelte.ts'
  import { overText } from './over-capacity.ts'

  const REFRESH_MS = 30 * SECOND

  const { eventId, area }: { eventId: string; area: string } = $props()
  // Derived, so that new figures around it do not ask again.
  const id = $derived(eventId)
  const name = $derived(area)
  const report = new Resource(() => staff.call('GET /v1/events/:id/occupancy', { id, query: { area: name } }))

  /** The worst of the last day. Doors that were apart may tell of it only when the room has emptied again. */
  const worst = $derived.by(() => {
    if (!report.value) return undefined
    const { overCapacity, at, timeZone } = report.value
    const [time] = overCapacity
      .filter(({ until = at }) => Date.parse(at) - Date.parse(until) < DAY)
      .sort((a, b) => b.by - a.by)
    return time && overText(time, timeZone)
  })

  $effect(() => {
    void [id, name]
    return untrack(() => report.poll(REFRESH_MS))
  })
</script>

{#if worst}
  <Notice tone="warning">
    <a href={eventPath(id, 'reports')} onclick={route.follow}>
      {[name, m.count_times_over(), worst].filter(Boolean).join(' · ')}
    </a>
  </Notice>
{/if}
