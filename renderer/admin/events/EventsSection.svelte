<script lang="ts">
  import { route } from '../route.svelte.ts'
  import ToEventTab from '../ToEventTab.svelte'
  import EventList from './EventList.svelte'
  import EventPage from './EventPage.svelte'

  const id = $derived(route.segments[1])
</script>

{#if id}
  {#key id}<EventPage {id} />{/key}
{:else if route.query.get('event')}
  <ToEventTab tab="overview" />
{:else}
  <EventList />
{/if}
