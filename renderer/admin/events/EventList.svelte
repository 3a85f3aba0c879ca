<script lang="ts">
  import { onMount } from 'svelte'
  import { readEvents } from '../../ui/doors.ts'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { eventPath } from '../addresses.ts'
  import { route } from '../route.svelte.ts'

  const events = new Resource(() => readEvents(staff))

  onMount(() => void events.refresh())
</script>

{#each events.value?.items ?? [] as { id, name } (id)}<a href={eventPath(id)} onclick={route.follow}>
    {name}
  </a>{/each}
