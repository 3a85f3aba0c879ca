<script lang="ts">
  import { onMount } from 'svelte'
  import { readEvents } from '../ui/doors.ts'
  import Loaded from '../ui/Loaded.svelte'
  import { Resource } from '../ui/resource.svelte.ts'
  import { staff } from '../ui/session.svelte.ts'
  import { eventPath } from './addresses.ts'
  import { route } from './route.svelte.ts'
  import type { EventTab } from './section.ts'

  const { tab }: { tab: EventTab } = $props()
  const address = new Resource(async () => {
    const id = new URLSearchParams(location.search).get('event') || (await readEvents(staff)).items[0]?.id
    return id ? eventPath(id, tab) : '/admin/events'
  })

  $effect(() => {
    if (address.value) route.redirect(address.value)
  })

  onMount(() => void address.refresh())
</script>

<Loaded resource={address}>{#snippet children()}{/snippet}</Loaded>
