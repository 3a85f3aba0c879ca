<script lang="ts">
  import ChartColumn from '@lucide/svelte/icons/chart-column'
  import ShieldCheck from '@lucide/svelte/icons/shield-check'
  import TicketCheck from '@lucide/svelte/icons/ticket-check'
  import Users from '@lucide/svelte/icons/users'
  import type { Occupancy } from '../../../shared/door/reports.ts'
  import Badge from '../../ui/Badge.svelte'
  import Card from '../../ui/Card.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { reasonLabel } from '../../ui/reasons.ts'
  import { clockTime } from '../../ui/time.ts'
  import ArrivalsChart from './ArrivalsChart.svelte'
  import Bars from './Bars.svelte'
  import CheckEveryoneOut from './CheckEveryoneOut.svelte'
  import DoorList from './DoorList.svelte'
  import Empty from '../../ui/Empty.svelte'
  import Figure from './Figure.svelte'
  import { LiveDashboard } from './live-dashboard.svelte.ts'
  import { numberText, percentText } from '../../ui/numbers.ts'

  type Heads = Omit<Occupancy, 'area'>

  const { eventId }: { eventId: string } = $props()
  const live = $derived(new LiveDashboard(eventId))
  const current = $derived(!live.lost && !live.figures.error)

  $effect(() => live.start())

  function fullness({ inside, capacity }: Heads): string {
    return capacity !== null && inside >= capacity ? 'var(--deny)' : 'var(--brand)'
  }

  function roomText({ inside, capacity }: Heads): string {
    if (capacity === null) return m.reports_no_capacity()
    if (inside > capacity) return m.reports_over_capacity({ count: numberText(inside - capacity) })
    return inside === capacity
      ? m.reports_door_full()
      : m.reports_room({ count: numberText(capacity - inside) })
  }

  function headsText({ inside, capacity }: Heads): string {
    return numberText(inside) + (capacity === null ? '' : ` ${m.reports_of({ total: numberText(capacity) })}`)
  }
</script>

<Loaded resource={live.figures}>
  {#snippet children(figures)}
    {@const { at, timeZone, inside, capacity, arrived, expected, innerAreas, arrivals, denials, doors } =
      figures}
    {#if !current}<Notice tone="warning">{m.reports_stale({ time: clockTime(at, timeZone) })}</Notice>{/if}
    {@const { total, unseen } = figures.anomalies}
    {#if total > 0}
      <Notice tone={unseen ? 'warning' : 'info'}>
        <a href="/admin/disputed-entries">
          {unseen ? m.anomalies_unseen({ count: unseen }) : m.anomalies_all_seen({ count: total })}
        </a>
      </Notice>
    {/if}
    <div class="figures">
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
    <CheckEveryoneOut {eventId} ondone={() => live.figures.refresh()} />
    <Card title={m.reports_over_time()}>
      {#snippet aside()}{#if current}<Badge tone="success">{m.reports_live()}</Badge>{/if}{/snippet}
      {#if arrivals.buckets.length > 0}
        <ArrivalsChart {arrivals} {timeZone} />
      {:else}
        <Empty icon={ChartColumn} text={m.reports_no_arrivals()} />
      {/if}
    </Card>
    <Card title={m.reports_doors()}><DoorList {doors} {timeZone} /></Card>
    <div class="breakdowns">
      <Card title={m.reports_denials()}>
        {#if denials[0]}
          {@const most = denials[0].count}
          <Bars
            bars={denials.map(({ reason, count }) => ({
              label: reasonLabel(reason),
              text: numberText(count),
              value: count,
              of: most,
              colour: 'var(--deny)',
            }))}
          />
        {:else}
          <Empty icon={ShieldCheck} text={m.reports_no_denials()} />
        {/if}
      </Card>
      {#if innerAreas.length > 0}
        <Card title={m.reports_inner_areas()}>
          <Bars
            bars={innerAreas.map((one) => ({
              label: one.area,
              text: headsText(one),
              value: one.inside,
              of: one.capacity,
              colour: fullness(one),
            }))}
          />
        </Card>
      {/if}
    </div>
  {/snippet}
</Loaded>

<style>
  div {
    display: grid;
    gap: clamp(0.75rem, 3vw, 1.25rem);
  }
  .figures {
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }
  .breakdowns {
    grid-template-columns: repeat(auto-fit, minmax(min(18rem, 100%), 1fr));
    align-items: start;
  }
</style>
