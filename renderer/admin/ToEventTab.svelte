<script lang="ts">
  import { onMount } from 'svelte'
  import Notice from '../ui/Notice.svelte'
  import { Resource } from '../ui/resource.svelte.ts'
  import { eventPath } from './addresses.ts'
  import { readTonight } from './parts/events/reading.ts'
  import { route } from './route.svelte.ts'
  import type { EventTab } from './section.ts'

  const { tab }: { tab: EventTab } = $props()
  const address = new Resource(async () => {
    const id = route.query.get('event') || (await readTonight())?.id
    return id ? eventPath(id, tab) : '/admin/events'
  })

  $effect(() => {
    if (address.value) route.redirect(address.value)
  })

  onMount(() => void address.refresh())
</script>

{#if address.error}<Notice tone="error">{address.error}</Notice>{/if}
