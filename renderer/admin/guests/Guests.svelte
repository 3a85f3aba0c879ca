<script lang="ts">
  import SearchX from '@lucide/svelte/icons/search-x'
  import Users from '@lucide/svelte/icons/users'
  import { onMount, untrack } from 'svelte'
  import { SvelteMap } from 'svelte/reactivity'
  import type { GuestRow } from '../../../shared/search/table.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Empty from '../../ui/Empty.svelte'
  import GuestForm from '../../ui/guest/GuestForm.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { numberText } from '../../ui/numbers.ts'
  import { m } from '../../ui/paraglide/messages.js'
  import Switch from '../../ui/Switch.svelte'
  import type { EventPartProps } from '../section.ts'
  import type { BulkRun } from './bulk.svelte.ts'
  import BulkForm from './BulkForm.svelte'
  import BulkOutcome from './BulkOutcome.svelte'
  import { type Column, columnsOf } from './columns.ts'
  import Filters from './Filters.svelte'
  import NewGuest from './NewGuest.svelte'
  import Rows from './Rows.svelte'
  import { GuestTable, NO_FILTER } from './table.svelte.ts'

  const TYPING_MS = 200
  const REFRESH_MS = 10_000

  type Opened =
    | { kind: 'new' }
    | { kind: 'columns' }
    | { kind: 'guest'; guest: GuestRow }
    | { kind: 'bulk'; passIds: string[] }

  const { event, onchanged }: EventPartProps = $props()
  const eventId = $derived(event.id)
  const table = $derived(new GuestTable(eventId))
  const facets = $derived(table.facets.value ?? { tiers: [], lists: [], labels: [] })
  const columns = $derived(columnsOf(facets, event.timeZone))
  const switched = new SvelteMap<string, boolean>()
  const shows = ({ key, showsAtFirst }: Column): boolean => switched.get(key) ?? showsAtFirst
  const counted = (count: number): { count: number; number: string } => ({ count, number: numberText(count) })
  const error = $derived(
    table.matching.value && (table.matching.error ?? table.rowError ?? table.facets.error),
  )
  let opened = $state.raw<Opened>()
  let lastRun = $state.raw<BulkRun>()
  let added = $state<string>()

  // Any part of the page that changes guests, as an import does, has the event read anew.
  $effect(() => {
    if (event) untrack(() => void table.refresh())
  })
  let askedFor = '{}'
  $effect(() => {
    const view = JSON.stringify(table.view)
    if (view === askedFor) return
    const timer = setTimeout(() => {
      askedFor = view
      void table.matching.refresh()
    }, TYPING_MS)
    return () => clearTimeout(timer)
  })
  onMount(() => {
    const timer = setInterval(() => void table.keepUp(), REFRESH_MS)
    return () => clearInterval(timer)
  })

  function open(dialog: Opened): void {
    opened = dialog
    lastRun = added = undefined
  }

  function titleOf(dialog: Opened): string {
    if (dialog.kind === 'guest') return dialog.guest.name
    if (dialog.kind === 'bulk') return m.table_change_title(counted(dialog.passIds.length))
    return dialog.kind === 'new' ? m.table_add() : m.table_columns()
  }

  function finish(): void {
    opened = undefined
    void onchanged()
  }

  function finishRun(run: BulkRun): void {
    lastRun = run
    table.selectNone()
    table.select(
      [...run.outcome.refused.flatMap(({ passIds }) => passIds), ...run.passIds.slice(run.done)],
      true,
    )
    finish()
  }
</script>

<div data-wide>
  <Card title={m.table_title()}>
    {#snippet aside()}
      <Button variant="primary" onclick={() => open({ kind: 'new' })}>{m.table_add()}</Button>
    {/snippet}
    {#if added}<Notice tone="success">{m.table_added({ name: added })}</Notice>{/if}
    <Loaded resource={table.matching}>
      {#snippet children({ ids, view })}
        {#if ids.length === 0 && view === '{}'}
          <Empty icon={Users} text={m.table_no_guests()} />
        {:else}
          <Filters bind:filter={table.filter} {facets} />
          <div class="bar" aria-busy={view !== JSON.stringify(table.view)}>
            <p role="status">
              {table.selected.length > 0
                ? m.table_selected({
                    number: numberText(table.selected.length),
                    total: numberText(ids.length),
                  })
                : m.table_count(counted(ids.length))}
            </p>
            {#if table.selected.length > 0}
              <Button variant="quiet" onclick={() => table.selectNone()}>{m.table_select_none()}</Button>
              <Button onclick={() => open({ kind: 'bulk', passIds: table.selected })}>
                {m.table_change_selected()}
              </Button>
            {:else}
              {#if table.isFiltered}
                <Button variant="quiet" onclick={() => (table.filter = { ...NO_FILTER })}>
                  {m.table_clear()}
                </Button>
              {/if}
              <Button onclick={() => open({ kind: 'columns' })}>{m.table_columns()}</Button>
            {/if}
          </div>
          {#if lastRun}<BulkOutcome run={lastRun} />{/if}
          {#if error}<Notice tone="error">{error}</Notice>{/if}
          {#if ids.length === 0}
            <Empty icon={SearchX} text={m.table_no_match()} />
          {:else}
            <Rows
              timeZone={event.timeZone}
              {table}
              columns={columns.filter(shows)}
              onopen={(guest) => open({ kind: 'guest', guest })}
            />
          {/if}
        {/if}
      {/snippet}
    </Loaded>
  </Card>
</div>

<Dialog
  bind:open={() => opened !== undefined, () => (opened = undefined)}
  title={opened ? titleOf(opened) : ''}
>
  {#if opened?.kind === 'new'}
    <NewGuest {eventId} onadded={(name) => ((added = name), finish())} />
  {:else if opened?.kind === 'guest'}
    <GuestForm guest={opened.guest} noteOnly={opened.guest.enlisted} onsaved={finish} />
  {:else if opened?.kind === 'bulk'}
    <BulkForm {eventId} passIds={opened.passIds} {facets} onfinished={finishRun} />
  {:else if opened}
    {#each columns as column (column.key)}
      <Switch
        label={column.label}
        bind:checked={() => shows(column), (isOn) => switched.set(column.key, isOn)}
      />
    {/each}
  {/if}
</Dialog>

<style>
  .bar {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
    align-items: center;
  }
  p {
    margin-inline-end: auto;
    font-weight: 600;
  }
  [aria-busy='true'] p {
    color: var(--ink-soft);
  }
</style>
