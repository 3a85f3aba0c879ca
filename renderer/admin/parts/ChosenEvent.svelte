<script lang="ts">
  import { onMount, type Snippet } from 'svelte'
  import type { VenueEvent } from '../../../shared/events/events.ts'
  import { readEventsAndGuestBooks } from '../../ui/doors.ts'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'

  const KEY = 'gatehouse.reports-event'

  const { children: content }: { children: Snippet<[VenueEvent]> } = $props()
  const events = new Resource(() => readEventsAndGuestBooks(staff))
  let chosenId = $state(new URLSearchParams(location.search).get('event') ?? sessionStorage.getItem(KEY))

  function choose(id: string): void {
    chosenId = id
    sessionStorage.setItem(KEY, id)
    // A reload must not go back to the event that a link named.
    history.replaceState(null, '', location.pathname)
  }

  onMount(() => void events.refresh())
</script>

<Loaded resource={events}>
  {#snippet children(items)}
    {@const event = items.find(({ id }) => id === chosenId) ?? items[0]}
    {#if event}
      {@const options = items.map(({ id, name }) => ({ value: id, label: name }))}
      <div><Select label={m.reports_event()} bind:value={() => event.id, choose} {options} /></div>
      {#key event.id}{@render content(event)}{/key}
    {:else}
      <Notice>{m.reports_no_events()}</Notice>
    {/if}
  {/snippet}
</Loaded>

<style>
  div {
    max-width: 25.4rem;
  }
</style>
