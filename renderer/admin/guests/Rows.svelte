<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down'
  import ArrowUp from '@lucide/svelte/icons/arrow-up'
  import { tick, untrack } from 'svelte'
  import type { GuestRow } from '../../../shared/search/table.ts'
  import Badge from '../../ui/Badge.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { refundLabel, refundOrigin } from '../../ui/refunds.ts'
  import { type Column, STATE_NAMES, stateOf } from './columns.ts'
  import type { GuestTable, Sorting } from './table.svelte.ts'

  const ROW_REM = 2.75
  /** Rows beyond each edge, so that a scroll finds them ready. */
  const SPARE_ROWS = 15
  const TONES = { inside: 'success', suspended: 'warning', revoked: 'error' } as const

  interface Props {
    table: GuestTable
    columns: Column[]
    timeZone: string
    onopen: (guest: GuestRow) => void
  }

  const { table, columns, timeZone, onopen }: Props = $props()
  const hintId = $props.id()
  const rowHeight = Math.round(ROW_REM * parseFloat(getComputedStyle(document.documentElement).fontSize))
  let scroller = $state<HTMLElement>()
  let scrollTop = $state(0)
  let height = $state(0)
  let lastFocused = $state(0)
  let lastTicked: string | undefined

  const count = $derived(table.ids.length)
  const top = $derived(Math.min(Math.ceil(scrollTop / rowHeight), Math.max(0, count - 1)))
  const page = $derived(Math.max(1, Math.floor(height / rowHeight) - 1))
  const first = $derived(Math.max(0, top - SPARE_ROWS))
  const drawn = $derived(table.ids.slice(first, top + page + SPARE_ROWS))
  /** The one row that Tab stops at. The arrow keys reach the others. */
  const tabStop = $derived(Math.min(Math.max(lastFocused, top), top + page - 1, count - 1))
  const shownView = $derived(table.matching.value?.view)

  $effect(() => {
    const ids = drawn
    untrack(() => void table.show(ids))
  })
  $effect(() => {
    if (shownView) scroller?.scrollTo({ top: 0 })
  })

  function tickRow(
    index: number,
    { currentTarget, shiftKey }: MouseEvent & { currentTarget: HTMLInputElement },
  ): void {
    const other = shiftKey && lastTicked ? table.ids.indexOf(lastTicked) : -1
    const from = other < 0 ? index : other
    table.select(table.ids.slice(Math.min(from, index), Math.max(from, index) + 1), currentTarget.checked)
    lastTicked = table.ids[index]
  }

  async function move(from: number, event: KeyboardEvent & { currentTarget: HTMLElement }): Promise<void> {
    const steps: Record<string, number | undefined> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: count,
      Home: -count,
    }
    const step = steps[event.key]
    if (step === undefined || !scroller) return
    event.preventDefault()
    const control = event.currentTarget.localName
    const to = Math.max(0, Math.min(count - 1, from + step))
    const least = (to - page + 1) * rowHeight
    scroller.scrollTop = scrollTop = Math.min(to * rowHeight, Math.max(0, least, scroller.scrollTop))
    await tick()
    scroller.querySelector<HTMLElement>(`[aria-rowindex="${to + 2}"] ${control}`)?.focus()
  }
</script>

{#snippet heading(label: string, width: number, sorting?: Sorting)}
  {@const direction =
    sorting && table.isSortedBy(sorting) ? (table.sorting?.direction ?? 'ascending') : undefined}
  {@const Arrow = direction === 'descending' ? ArrowDown : ArrowUp}
  <th scope="col" aria-sort={direction} style:width="{width}rem">
    {#if sorting}<button type="button" title={label} onclick={() => table.sortBy(sorting)}>
        {label}
        {#if direction}<Arrow size={14} aria-hidden="true" />{/if}
      </button>{:else}{label}{/if}
  </th>
{/snippet}

{#snippet gap(rows: number)}
  {#if rows > 0}<tr aria-hidden="true" style:height="{rows * rowHeight}px"></tr>{/if}
{/snippet}

<p id={hintId} hidden>{m.table_keys()}</p>
<div
  bind:this={scroller}
  bind:clientHeight={height}
  onscroll={({ currentTarget }) => (scrollTop = currentTarget.scrollTop)}
  style:--row="{rowHeight}px"
>
  <table aria-label={m.table_title()} aria-describedby={hintId} aria-rowcount={count + 1}>
    <thead>
      <tr aria-rowindex={1}>
        <th scope="col" class="tick">
          <label>
            <input
              type="checkbox"
              aria-label={m.table_select_all()}
              checked={table.selected.length === count}
              indeterminate={table.selected.length > 0 && table.selected.length < count}
              onchange={({ currentTarget }) => table.select(table.ids, currentTarget.checked)}
            />
          </label>
        </th>
        {@render heading(m.table_name(), 10, { sort: 'name' })}
        {@render heading(m.table_state(), 8.5)}
        {#each columns as { key, label, sorting, width } (key)}{@render heading(label, width, sorting)}{/each}
      </tr>
    </thead>
    <tbody>
      {@render gap(first)}
      {#each drawn as id, offset (id)}
        {@const index = first + offset}
        {@const guest = table.rows.get(id)}
        {@const name = guest
          ? guest.name || (guest.walkUp ? m.walkups_guest() : m.table_erased())
          : m.common_loading()}
        {@const state = guest && stateOf(guest)}
        {@const tabindex = index === tabStop ? 0 : -1}
        <tr aria-rowindex={index + 2} class={{ selected: table.isSelected(id) }}>
          <td class="tick">
            <label>
              <input
                type="checkbox"
                aria-label={m.table_select({ name })}
                checked={table.isSelected(id)}
                {tabindex}
                onclick={(event) => tickRow(index, event)}
                onfocus={() => (lastFocused = index)}
                onkeydown={(event) => move(index, event)}
              />
            </label>
          </td>
          <th scope="row">
            <button
              type="button"
              class={{ soft: !guest?.name }}
              title={guest?.name}
              {tabindex}
              onclick={() => guest?.name && onopen(guest)}
              onfocus={() => (lastFocused = index)}
              onkeydown={(event) => move(index, event)}
            >
              <bdi>{name}</bdi>
            </button>
          </th>
          <td class="soft">
            {#if state === 'expected' || state === 'left'}
              {STATE_NAMES[state]()}
            {:else if guest?.refund}
              {@const origin = refundOrigin(guest.refund, timeZone)}
              <Badge tone="error">{refundLabel(guest.refund)}</Badge>
              <small title={origin}>{origin}</small>
            {:else if state}
              <Badge tone={TONES[state]}>{STATE_NAMES[state]()}</Badge>
            {/if}
          </td>
          {#each columns as column (column.key)}
            {@const text = guest && column.text(guest)}
            <td title={text}><bdi>{text}</bdi></td>
          {/each}
        </tr>
      {/each}
      {@render gap(count - first - drawn.length)}
    </tbody>
  </table>
</div>

<style>
  div {
    max-height: min(70dvh, 46rem);
    overflow: auto;
    /* Rows come and go above the ones in sight, which must not move the scroll. */
    overflow-anchor: none;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  table {
    width: 100%;
    table-layout: fixed;
    border-spacing: 0;
    font-size: 0.9rem;
  }
  th,
  td {
    height: var(--row);
    padding: 0 0.6rem;
    overflow: hidden;
    box-shadow: inset 0 -1px var(--line);
    text-align: start;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  thead th {
    position: sticky;
    top: 0;
    color: var(--ink-soft);
    background: var(--page);
  }
  th,
  button {
    font-weight: 600;
  }
  button {
    display: block;
    width: 100%;
    height: var(--row);
    padding: 0;
    overflow: hidden;
    border: 0;
    outline-offset: -3px;
    color: inherit;
    background: none;
    text-align: start;
    text-overflow: ellipsis;
    cursor: pointer;
  }
  button:hover {
    color: var(--brand);
  }
  .tick {
    width: 2.5rem;
    padding: 0;
  }
  label {
    display: grid;
    height: var(--row);
    place-items: center;
  }
  input {
    width: 1.1rem;
    height: 1.1rem;
    accent-color: var(--brand);
  }
  small {
    display: block;
    overflow: hidden;
    font-size: 0.7rem;
    line-height: 1.2;
    text-overflow: ellipsis;
  }
  .selected {
    background: var(--brand-soft);
  }
  .soft {
    color: var(--ink-soft);
    font-weight: 400;
  }
</style>
