<script lang="ts">
  import { onMount } from 'svelte'
  import type { VenueEvent } from '../../shared/events.ts'
  import type { Items } from '../../shared/fields.ts'
  import Loaded from '../ui/Loaded.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { Resource } from '../ui/resource.svelte.ts'
  import Select from '../ui/Select.svelte'
  import { staff } from '../ui/session.svelte.ts'
  import EventDesk from './EventDesk.svelte'

  const REMEMBERED_EVENT = 'gatehouse.desk.event'

  const events = new Resource(() => staff.get<Items<VenueEvent>>('/v1/events'))
  let chosenId = $state(localStorage.getItem(REMEMBERED_EVENT))
  const event = $derived(events.value?.items.find(({ id }) => id === chosenId) ?? events.value?.items[0])

  function choose(id: string): void {
    chosenId = id
    localStorage.setItem(REMEMBERED_EVENT, id)
  }

  onMount(() => void events.refresh())
</script>

<main>
  <Loaded resource={events}>
    {#snippet children({ items })}
      <header>
        <h1>{event?.name ?? m.common_page_desk()}</h1>
        {#if event && items.length > 1}
          <Select
            label={m.desk_event()}
            bind:value={() => event.id, choose}
            options={items.map(({ id, name }) => ({ value: id, label: name }))}
          />
        {/if}
      </header>
      {#if event}
        {#key event.id}<EventDesk {event} />{/key}
      {:else}
        <Notice>{m.desk_no_events()}</Notice>
      {/if}
    {/snippet}
  </Loaded>
</main>

<style>
  main {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 1.25rem;
    max-width: 72rem;
    margin: auto;
    padding: clamp(0.75rem, 3vw, 1.5rem);
  }
  header {
    display: flex;
    flex-wrap: wrap;
    gap: 0.75rem;
    align-items: end;
    justify-content: space-between;
  }
  h1 {
    font-size: 1.6rem;
    overflow-wrap: anywhere;
  }
</style>
