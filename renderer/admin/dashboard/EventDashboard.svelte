<script lang="ts">
  import ChartColumn from '@lucide/svelte/icons/chart-column'
  import ShieldCheck from '@lucide/svelte/icons/shield-check'
  import Badge from '../../ui/Badge.svelte'
  import Card from '../../ui/Card.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { reasonLabel } from '../../ui/reasons.ts'
  import ArrivalsChart from './ArrivalsChart.svelte'
  import Bars from './Bars.svelte'
  import CheckEveryoneOut from './CheckEveryoneOut.svelte'
  import DoorList from './DoorList.svelte'
  import Empty from '../../ui/Empty.svelte'
  import { numberText } from '../../ui/numbers.ts'
  import { fullness, type Heads } from '../parts/heads.ts'
  import LiveCount from '../parts/LiveCount.svelte'
  import type { EventPartProps } from '../section.ts'

  const { event }: EventPartProps = $props()
  const eventId = $derived(event.id)

  function headsText({ inside, capacity }: Heads): string {
    return numberText(inside) + (capacity === null ? '' : ` ${m.reports_of({ total: numberText(capacity) })}`)
  }
</script>

<LiveCount {eventId}>
  {#snippet children({ timeZone, innerAreas, arrivals, denials, doors }, live)}
    <CheckEveryoneOut {eventId} ondone={() => live.figures.refresh()} />
    <Card title={m.reports_over_time()}>
      {#snippet aside()}{#if live.isCurrent}<Badge tone="success">{m.reports_live()}</Badge>{/if}{/snippet}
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
</LiveCount>

<style>
  div {
    display: grid;
    gap: clamp(0.75rem, 3vw, 1.25rem);
  }
  .breakdowns {
    grid-template-columns: repeat(auto-fit, minmax(min(18rem, 100%), 1fr));
    align-items: start;
  }
</style>
