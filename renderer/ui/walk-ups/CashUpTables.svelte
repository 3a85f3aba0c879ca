<script lang="ts">
  import Banknote from '@lucide/svelte/icons/banknote'
  import type { CashUp, Takings } from '../../../shared/walk-ups/walk-ups.ts'
  import Empty from '../Empty.svelte'
  import { moneyText } from '../money.ts'
  import { m } from '../paraglide/messages.js'
  import { getLocale } from '../paraglide/runtime.js'
  import RecentSales from './RecentSales.svelte'

  const { cashUp, timeZone, onchanged }: { cashUp: CashUp; timeZone: string; onchanged: () => unknown } =
    $props()

  const keyOf = ({ day, currency }: Takings): string => `${day} ${currency}`
  /** One table for each day and currency. */
  const tables = $derived(
    [...new Map(cashUp.items.map((row) => [keyOf(row), row]))].map(([key, { day, currency }]) => ({
      ...{ key, day, currency },
      rows: cashUp.items.filter((row) => keyOf(row) === key),
    })),
  )
  const methods = $derived(
    (['cash', 'card', 'unstated'] as const).filter(
      (method) => method !== 'unstated' || cashUp.items.some((row) => row.unstated > 0),
    ),
  )

  function countsOf({ walkUps, payments, takenBack }: Takings): string {
    return [
      walkUps > 0 && m.walkups_count_sales({ count: walkUps }),
      payments > 0 && m.walkups_count_payments({ count: payments }),
      takenBack > 0 && m.walkups_count_taken_back({ count: takenBack }),
    ]
      .filter(Boolean)
      .join(' · ')
  }
</script>

{#snippet amounts(rows: Takings[], currency: string)}
  {@const sums = methods.map((method) => rows.reduce((sum, row) => sum + row[method], 0))}
  {#each sums as sum, column (column)}<td>{moneyText(sum, currency)}</td>{/each}
  <td class="total">
    {moneyText(
      sums.reduce((all, sum) => all + sum),
      currency,
    )}
  </td>
{/snippet}

{#each tables as { key, day, currency, rows } (key)}
  <table>
    <caption>{new Date(day).toLocaleDateString(getLocale(), { dateStyle: 'full', timeZone: 'UTC' })}</caption>
    <thead>
      <tr>
        <th scope="col">{m.walkups_door_and_person()}</th>
        {#each methods as method (method)}<th scope="col">{m[`walkups_${method}`]()}</th>{/each}
        <th scope="col" class="total">{m.walkups_total()}</th>
      </tr>
    </thead>
    <tbody>
      {#each rows as row (row.lockId + row.by)}
        <tr>
          <th scope="row">{row.door || m.walkups_removed_door()} · {row.by}<small>{countsOf(row)}</small></th>
          {@render amounts([row], currency)}
        </tr>
      {/each}
    </tbody>
    {#if rows.length > 1}
      <tfoot><tr><th scope="row">{m.walkups_total()}</th>{@render amounts(rows, currency)}</tr></tfoot>
    {/if}
  </table>
{:else}
  <Empty icon={Banknote} text={m.walkups_nothing_taken()} />
{/each}
{#if cashUp.recent.length > 0}<RecentSales sales={cashUp.recent} {timeZone} {onchanged} />{/if}

<style>
  table {
    width: 100%;
    border-collapse: collapse;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    padding-block: 0.5rem;
    padding-inline-start: 0.6rem;
    text-align: end;
  }
  tbody tr,
  tfoot tr {
    border-top: 1px solid var(--line);
  }
  caption,
  tr > :first-child {
    padding-inline-start: 0;
    text-align: start;
    overflow-wrap: anywhere;
  }
  caption,
  th,
  tfoot,
  td.total {
    font-weight: 600;
  }
  thead th,
  small {
    color: var(--ink-soft);
    font-size: 0.8rem;
    font-weight: 400;
  }
  small {
    display: block;
  }
  @media (width < 30rem) {
    table {
      font-size: 0.875rem;
    }
    .total {
      display: none;
    }
  }
</style>
