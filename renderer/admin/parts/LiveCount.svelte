<script lang="ts">
  import TicketCheck from '@lucide/svelte/icons/ticket-check'
  import Users from '@lucide/svelte/icons/users'
  import type { Snippet } from 'svelte'
  import type { Dashboard } from '../../../shared/door/reports.ts'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { numberText, percentText } from '../../ui/numbers.ts'
  import { m } from '../../ui/paraglide/messages.js'
  import { clockTime } from '../../ui/time.ts'
  import { eventPath } from '../addresses.ts'
  import { route } from '../route.svelte.ts'
  import Figure from './Figure.svelte'
  import { fullness, type Heads } from './heads.ts'
  import { LiveDashboard } from './live-dashboard.svelte.ts'
  import OverCapacity from './OverCapacity.svelte'

  /** `children` show more of the same figures, under the count. */
  const { eventId, children: more }: { eventId: string; children?: Snippet<[Dashboard, LiveDashboard]> } =
    $props()

  // Derived, so that an event which is read again keeps its socket.
  const id = $derived(eventId)
  const live = $derived(new LiveDashboard(id))

  $effect(() => live.start())

  function roomText({ inside, capacity }: Heads): string {
    if (capacity === null) return m.reports_no_capacity()
    if (inside > capacity) return m.reports_over_capacity({ count: numberText(inside - capacity) })
    return inside === capacity
      ? m.reports_door_full()
      : m.reports_room({ count: numberText(capacity - inside) })
  }
</script>

<Loaded resource={live.figures}>
  {#snippet children(figures)}
    {@const { at, timeZone, inside, capacity, arrived, expected } = figures}
    {@const { total, unseen } = figures.anomalies}
    {#if !live.isCurrent}<Notice tone="warning">
        {m.reports_stale({ time: clockTime(at, timeZone) })}
      </Notice>{/if}
    {#if total > 0}
      <Notice tone={unseen ? 'warning' : 'info'}>
        <a href={eventPath(id, 'reports')} onclick={route.follow}>
          {unseen ? m.anomalies_unseen({ count: unseen }) : m.anomalies_all_seen({ count: total })}
        </a>
      </Notice>
    {/if}
    {#each [{ area: '', capacity }, ...figures.innerAreas] as one (one.area)}
      {#if one.capacity !== null}<OverCapacity eventId={id} area={one.area} />{/if}
    {/each}
    <div>
      <Figure
        label={m.reports_inside()}
        icon={Users}
        value={inside}
        of={capacity}
        note={roomText(figures)}
        colour={fullness(figures)}
      />
      <Figure
        label={m.reports_arrived()}
        icon={TicketCheck}
        value={arrived}
        of={expected || null}
        colour="var(--admit)"
        note={expected === 0
          ? m.reports_no_guests()
          : m.reports_to_come({
              percent: percentText(arrived, expected),
              count: numberText(expected - arrived),
            })}
      />
    </div>
    {@render more?.(figures, live)}
  {/snippet}
</Loaded>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: clamp(0.75rem, 3vw, 1.25rem);
  }
</style>
