<script lang="ts">
  import { onMount } from 'svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { eventPath, TAB_MANUAL } from '../addresses.ts'
  import EventBadge from '../parts/events/EventBadge.svelte'
  import { timeAndPlace } from '../parts/events/wording.ts'
  import PageHeading from '../parts/PageHeading.svelte'
  import Tabs from '../parts/Tabs.svelte'
  import { route } from '../route.svelte.ts'
  import { EVENT_TABS, type EventTab } from '../section.ts'
  import { EVENT_PARTS } from '../sections.ts'

  /** A guest book has no passes, and its door is kept under Members. */
  const GUEST_BOOK_TABS: EventTab[] = ['overview', 'reports']

  const { id }: { id: string } = $props()
  const stored = new Resource(() => staff.call('GET /v1/events/:id', { id }))
  const parts = $derived(EVENT_PARTS.filter(({ role }) => staff.can(role)))
  const tabs = $derived(
    (stored.value?.forCredentials ? GUEST_BOOK_TABS : EVENT_TABS).filter((tab) =>
      parts.some((part) => part.tab === tab),
    ),
  )
  const open = $derived(tabs.find((tab) => tab === route.segments[2]) ?? tabs[0])
  const shown = $derived(parts.filter(({ tab }) => tab === open))

  onMount(() => void stored.refresh())
</script>

<Loaded resource={stored}>
  {#snippet children(event)}
    <div class="top" data-wide={open === 'guests' || undefined}>
      <PageHeading title={event.name} manual={open && TAB_MANUAL[open]} />
      <p>{timeAndPlace(event)} <EventBadge {event} /></p>
      <Tabs
        label={m.admin_tabs()}
        tabs={tabs.map((tab) => ({
          path: eventPath(id, tab),
          label: m[`admin_tab_${tab}`](),
          isOpen: tab === open,
        }))}
      />
      {#if shown.some(({ shortcut }) => shortcut)}
        <p class="shortcuts">
          {#each shown as part (part)}
            {#if part.shortcut}<a href="#part-{part.order}">{part.shortcut()} ↓</a>{/if}
          {/each}
        </p>
      {/if}
    </div>
    {#each shown as part (part)}
      {#await part.load() then { default: Part }}
        {#if part.shortcut}<span id="part-{part.order}"></span>{/if}
        <Part {event} onchanged={() => stored.refresh()} />
      {:catch}
        <Notice tone="error">{m.admin_load_failed()}</Notice>
      {/await}
    {/each}
  {/snippet}
</Loaded>

<style>
  .top {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.35rem;
  }
  p {
    color: var(--ink-soft);
    overflow-wrap: anywhere;
  }
  .shortcuts {
    display: flex;
    flex-wrap: wrap;
    gap: 0.25rem 1.5rem;
    padding: 0.5rem 1rem 0;
  }
  /* Takes back the gap that the page puts after it. */
  span {
    margin-bottom: -1.25rem;
  }
</style>
