<script lang="ts">
  import { chartOf } from '../../../shared/door/occupancy-chart.ts'
  import type { OccupancyReport } from '../../../shared/door/occupancy.ts'
  import { m } from '../../ui/paraglide/messages.js'
  import { getLocale } from '../../ui/paraglide/runtime.js'

  const [LEFT, TOP, PLOT_HEIGHT, LABEL_WIDTH] = [44, 10, 190, 100]
  const BOTTOM = TOP + PLOT_HEIGHT

  const { report }: { report: OccupancyReport } = $props()
  let width = $state(600)
  const plotWidth = $derived(Math.max(1, width - LEFT - 4))
  const chart = $derived(chartOf(report, getLocale(), Math.ceil(plotWidth / LABEL_WIDTH)))
  const left = (x: number): number => LEFT + x * plotWidth
  const top = (y: number): number => BOTTOM - y * PLOT_HEIGHT
</script>

<div bind:clientWidth={width}>
  <svg width="100%" height={BOTTOM + 24} role="img" aria-label={m.count_chart()}>
    {#each chart.counts as { y, label } (y)}
      <line x1={LEFT} x2={left(1)} y1={top(y)} y2={top(y)} />
      <text x={LEFT - 8} y={top(y) + 4} text-anchor="end">{label}</text>
    {/each}
    <path d={chart.outline} transform="matrix({plotWidth} 0 0 {-PLOT_HEIGHT} {LEFT} {BOTTOM})" />
    {#each chart.times as { x, label } (x)}
      <text x={left(x)} y={BOTTOM + 18} text-anchor={x > 0.92 ? 'end' : 'middle'}>{label}</text>
    {/each}
    {#each chart.corrections as x, index (index)}
      <line class="correction" x1={left(x)} x2={left(x)} y1={TOP} y2={BOTTOM} />
    {/each}
    {#if chart.capacity !== undefined}
      <line class="capacity" x1={LEFT} x2={left(1)} y1={top(chart.capacity)} y2={top(chart.capacity)} />
      <text class="capacity" x={LEFT + 4} y={top(chart.capacity) - 5}>{m.count_capacity()}</text>
    {/if}
  </svg>
</div>

<style>
  line {
    stroke: var(--line);
  }
  text {
    fill: var(--ink-soft);
    font-size: 12px;
  }
  path {
    fill: var(--brand);
    fill-opacity: 0.55;
  }
  .correction {
    stroke: var(--ink);
  }
  line.capacity {
    stroke: var(--deny);
    stroke-width: 2;
  }
  text.capacity {
    fill: var(--deny);
  }
</style>
