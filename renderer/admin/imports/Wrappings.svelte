<script lang="ts">
  import Card from '../../ui/Card.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { wrappingText } from '../../ui/wrappings.ts'
  import type { EventPartProps } from '../section.ts'

  const POLL_MS = 10_000

  const { event }: EventPartProps = $props()
  const wrappings = new Resource(() => staff.call('GET /v1/events/:id/wrappings', { id: event.id }))

  $effect(() => wrappings.poll(POLL_MS))

  async function remove(wrappingId: string): Promise<void> {
    await staff.call('DELETE /v1/events/:id/wrappings/:wrappingId', { id: event.id, wrappingId })
    await wrappings.refresh()
  }
</script>

{#if wrappings.value?.items.length}
  <Card title={m.teach_title()}>
    <p>{m.teach_scope()}</p>
    {#each wrappings.value.items as wrapping (wrapping.id)}
      <div>
        <strong>{wrappingText(wrapping)}</strong>
        <ConfirmButton
          label={m.teach_remove()}
          title={m.teach_remove_title()}
          text={m.teach_remove_text()}
          onconfirm={() => remove(wrapping.id)}
        />
      </div>
    {/each}
  </Card>
{/if}

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem 1rem;
    align-items: center;
    justify-content: space-between;
    overflow-wrap: anywhere;
  }
</style>
