<script lang="ts">
  import CalendarDays from '@lucide/svelte/icons/calendar-days'
  import type { EventQuery } from '../../../shared/events/events.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Empty from '../../ui/Empty.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import EventRow from '../parts/events/EventRow.svelte'

  const PAGE_SIZE = 10

  /** Without `whenEmpty`, an empty list shows nothing at all. */
  const { title, query, whenEmpty }: { title: string; query: EventQuery; whenEmpty?: string } = $props()

  /** The cursor of each page after the first, up to the open one. Another query starts at its first page. */
  let cursors: string[] = $derived(query && [])
  const page = new Resource(async () => {
    const asked = cursors
    const answer = await staff.call('GET /v1/events', {
      query: { ...query, limit: PAGE_SIZE, after: asked.at(-1) },
    })
    return { ...answer, asked }
  })

  $effect(() => void page.refresh())
</script>

<Loaded resource={page}>
  {#snippet children({ items, total = 0, next, asked })}
    {@const skipped = asked.length * PAGE_SIZE}
    {#if total > 0 || whenEmpty}
      <Card {title}>
        {#if page.error}<Notice tone="error">{page.error}</Notice>{/if}
        {#each items as event (event.id)}
          <EventRow {event} />
        {:else}
          {#if whenEmpty}<Empty icon={CalendarDays} text={whenEmpty} />{/if}
        {/each}
        {#if next || skipped}
          <div>
            <span role="status">
              {m.admin_page_of({ from: skipped + 1, to: skipped + items.length, total })}
            </span>
            <Button disabled={!skipped} onclick={() => (cursors = asked.slice(0, -1))}>
              {m.admin_previous()}
            </Button>
            <Button disabled={!next} onclick={() => next && (cursors = [...asked, next])}>
              {m.admin_next()}
            </Button>
          </div>
        {/if}
      </Card>
    {/if}
  {/snippet}
</Loaded>

<style>
  div {
    display: flex;
    gap: 0.5rem;
    align-items: center;
  }
  span {
    flex: 1;
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
</style>
