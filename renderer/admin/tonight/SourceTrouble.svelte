<script lang="ts">
  import { onMount } from 'svelte'
  import type { VenueEvent } from '../../../shared/events/events.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { eventPath } from '../addresses.ts'
  import { ageText, causeText } from '../parts/sources/wording.ts'
  import { route } from '../route.svelte.ts'

  const POLL_MS = 5000

  const { event }: { event: Pick<VenueEvent, 'id' | 'name'> } = $props()
  const sources = new Resource(() => staff.call('GET /v1/events/:id/sources', { id: event.id }))
  const troubled = $derived(sources.value?.items.filter(({ failure, paused }) => paused || failure) ?? [])

  onMount(() => sources.poll(POLL_MS))
</script>

{#if troubled.length > 0}
  <Card title={m.sources_trouble({ event: event.name })}>
    {#each troubled as source (source.id)}
      <Notice tone={source.paused ? 'warning' : 'error'}>
        <strong>{source.name}:</strong>
        {source.paused ? m.sources_is_paused() : causeText(source)}
        {ageText(source)}.
      </Notice>
    {/each}
    <p>{m.sources_trouble_text()}</p>
    <div><Button onclick={() => route.go(eventPath(event.id, 'guests'))}>{m.sources_open()}</Button></div>
  </Card>
{/if}
