<script lang="ts">
  import type { OccupancyReport } from '../../../shared/door/occupancy.ts'
  import { numberText } from '../../ui/numbers.ts'
  import { m } from '../../ui/paraglide/messages.js'
  import { clockTime } from '../../ui/time.ts'
  import { overText } from '../parts/over-capacity.ts'
  import OccupancyChart from './OccupancyChart.svelte'

  const { report }: { report: OccupancyReport } = $props()
  const { peak, capacity, minutesOver, timeZone, totals, corrections } = $derived(report)
</script>

<dl>
  {#if peak}
    <div>
      <dt>{m.count_peak()}</dt>
      <dd>{numberText(peak.inside)} <small>{clockTime(peak.at, timeZone)}</small></dd>
    </div>
  {/if}
  <div>
    <dt>{m.count_capacity()}</dt>
    <dd>{capacity === null ? m.count_not_set() : numberText(capacity)}</dd>
  </div>
  {#if capacity !== null}
    <div>
      <dt>{m.count_time_over()}</dt>
      <dd class={{ over: minutesOver > 0 }}>
        {minutesOver > 0 ? m.count_minutes({ count: numberText(minutesOver) }) : m.count_never()}
      </dd>
    </div>
  {/if}
</dl>
<OccupancyChart {report} />
<p>
  {m.count_chart_hint({ minutes: numberText(report.bucketMinutes) })}
  {m.count_totals({
    admits: numberText(totals.admits),
    exits: numberText(totals.exits),
    clickedIn: numberText(totals.clickedIn),
    clickedOut: numberText(totals.clickedOut),
  })}
</p>
{#if report.overCapacity.length > 0}
  <h3>{m.count_times_over()}</h3>
  <ul>
    {#each report.overCapacity as time, index (index)}<li>{overText(time, timeZone)}</li>{/each}
  </ul>
  <p>{m.count_over_hint()}</p>
{/if}
{#if corrections.length > 0}
  <h3>{m.count_corrections()}</h3>
  <ul>
    {#each corrections as { kind, at, before, inside, by, reason }, index (index)}
      <li>
        <b>{numberText(before)} → {numberText(inside)}</b>
        <span>{kind === 'correction' ? reason : m[`count_${kind}`]()}</span>
        <small>{[by, clockTime(at, timeZone)].filter(Boolean).join(' · ')}</small>
      </li>
    {/each}
  </ul>
{/if}

<style>
  dl,
  li {
    display: flex;
    flex-wrap: wrap;
    gap: 0.25rem 2rem;
    margin: 0;
  }
  dd {
    margin: 0;
    font-size: 1.6rem;
    font-weight: 700;
  }
  .over {
    color: var(--deny);
  }
  dt,
  p,
  small {
    color: var(--ink-soft);
    font-size: 0.9rem;
    font-weight: 400;
  }
  h3 {
    font-size: 1rem;
  }
  ul {
    margin: 0;
    padding: 0;
  }
  li {
    column-gap: 1rem;
    padding: 0.5rem 0;
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }
  span {
    flex: 1 1 10rem;
  }
</style>
