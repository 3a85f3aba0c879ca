<script lang="ts">
  import { onMount } from 'svelte'
  import type uPlot from 'uplot'
  import type { Arrivals } from '../../../shared/door/reports.ts'
  import { m } from '../../ui/paraglide/messages.js'
  import { getLocale } from '../../ui/paraglide/runtime.js'
  import { barChart, CHART_HEIGHT } from './chart.ts'
  import { numberText } from '../../ui/numbers.ts'

  const DAY_MINUTES = 24 * 60

  const { arrivals, timeZone }: { arrivals: Arrivals; timeZone: string } = $props()
  let element: HTMLElement
  let chart = $state.raw<uPlot>()
  let width = $state(0)
  let pointedAt = $state<number>()

  const bars = $derived.by(() => {
    const { buckets, bucketMinutes } = arrivals
    const format = new Intl.DateTimeFormat(getLocale(), {
      timeZone,
      ...(buckets.length * bucketMinutes > DAY_MINUTES && { day: 'numeric', month: 'short' }),
      ...(bucketMinutes < DAY_MINUTES && { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' }),
    })
    return buckets.map(({ from, count }) => ({ from, count, label: format.format(Date.parse(from)) }))
  })
  const busiest = $derived(bars.reduce((most, bar) => (bar.count > most.count ? bar : most)))
  const pointed = $derived(pointedAt === undefined ? undefined : bars[pointedAt])
  const span = $derived.by(() => {
    const minutes = arrivals.bucketMinutes
    const [unit, length] =
      minutes < 60 ? ['minute', 1] : minutes < DAY_MINUTES ? ['hour', 60] : ['day', DAY_MINUTES]
    return (minutes / length).toLocaleString(getLocale(), { style: 'unit', unit, unitDisplay: 'long' })
  })
  const summary = $derived.by(() => {
    const { count, label } = pointed ?? busiest
    const values = { count: numberText(count), span, time: label }
    return pointed ? m.reports_bar(values) : m.reports_busiest(values)
  })

  onMount(() => {
    const made = barChart(
      element,
      () => bars,
      (index) => (pointedAt = index),
    )
    chart = made
    return () => made.destroy()
  })
  $effect(() => chart?.setData([bars.map((_, index) => index), bars.map(({ count }) => count)]))
  $effect(() => {
    if (width > 0) chart?.setSize({ width, height: CHART_HEIGHT })
  })
</script>

<p>{summary}</p>
<div
  bind:this={element}
  bind:clientWidth={width}
  style:height="{CHART_HEIGHT}px"
  role="img"
  aria-label={m.reports_chart({ span })}
></div>
<details>
  <summary>{m.reports_as_table()}</summary>
  <table>
    <thead>
      <tr><th>{m.reports_from({ timeZone })}</th><th>{m.reports_arrivals()}</th></tr>
    </thead>
    <tbody>
      {#each bars as { from, label, count } (from)}
        <tr><td>{label}</td><td>{numberText(count)}</td></tr>
      {/each}
    </tbody>
  </table>
</details>

<style>
  p {
    margin-top: -0.6rem;
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
  div {
    overflow: hidden;
  }
  summary {
    width: fit-content;
    color: var(--ink-soft);
    font-size: 0.875rem;
    cursor: pointer;
  }
  table {
    width: 100%;
    margin-top: 0.5rem;
    border-collapse: collapse;
    font-size: 0.9rem;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    padding: 0.3rem 0;
    border-bottom: 1px solid var(--line);
    text-align: start;
  }
  tr > :last-child {
    text-align: end;
  }
</style>
