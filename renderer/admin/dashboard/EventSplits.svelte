<script lang="ts">
  import ChartColumn from '@lucide/svelte/icons/chart-column'
  import { untrack } from 'svelte'
  import { type GuestSplit, MAX_SPLIT_ROWS, type VerdictSplit } from '../../../shared/door/reports.ts'
  import Card from '../../ui/Card.svelte'
  import Empty from '../../ui/Empty.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { numberText } from '../../ui/numbers.ts'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import type { EventPartProps } from '../section.ts'
  import SplitTable from './SplitTable.svelte'

  const REFRESH_MS = 10_000

  const { event }: EventPartProps = $props()

  const id = $derived(event.id)
  const splits = $derived.by(() => {
    const input = { id }
    return new Resource(() => staff.call('GET /v1/events/:id/splits', input))
  })
  const guestHeadings = $derived([m.reports_guests(), m.reports_arrived(), m.reports_not_arrived()])
  const verdictHeadings = $derived([m.reports_admits(), m.reports_exits(), m.reports_denied()])

  const guestCounts = ({ expected, arrived }: GuestSplit): number[] => [expected, arrived, expected - arrived]
  const verdictCounts = ({ admits, exits, denials }: VerdictSplit): number[] => [admits, exits, denials]

  $effect(() => {
    const shown = splits
    return untrack(() => shown.poll(REFRESH_MS))
  })
</script>

<Loaded resource={splits}>
  {#snippet children({ tiers, lists, doors, scanners, seasonPasses })}
    {#if tiers.length + scanners.length === 0}
      <Card><Empty icon={ChartColumn} text={m.reports_no_guests()} /></Card>
    {:else}
      {#if seasonPasses > 0}<Notice>
          {m.reports_season_passes({ count: numberText(seasonPasses) })}
        </Notice>{/if}
      <div>
        <SplitTable
          title={m.reports_by_tier()}
          headings={[m.reports_tier(), ...guestHeadings]}
          rows={tiers.map((one) => ({ name: one.name || m.reports_no_tier(), counts: guestCounts(one) }))}
        />
        <SplitTable
          title={m.reports_by_list()}
          headings={[m.reports_list(), ...guestHeadings]}
          rows={lists.map((one) => ({ name: one.name, counts: guestCounts(one) }))}
        />
        <SplitTable
          title={m.reports_by_door()}
          headings={[m.reports_door(), ...verdictHeadings]}
          rows={doors.map((one) => ({
            name: one.name ?? m.reports_removed_door(),
            counts: verdictCounts(one),
          }))}
        />
        <SplitTable
          title={m.reports_who_scanned()}
          headings={[m.reports_who(), ...verdictHeadings]}
          rows={scanners.map((one) => ({
            name: one.name || m.reports_not_recorded(),
            detail: one.kind && m[`reports_kind_${one.kind}`](),
            counts: verdictCounts(one),
          }))}
        />
      </div>
      {#if [tiers, lists, scanners].some(({ length }) => length === MAX_SPLIT_ROWS)}
        <Notice>{m.reports_largest_only({ count: MAX_SPLIT_ROWS })}</Notice>
      {/if}
    {/if}
  {/snippet}
</Loaded>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(24rem, 100%), 1fr));
    gap: clamp(0.75rem, 3vw, 1.25rem);
    align-items: start;
  }
</style>
