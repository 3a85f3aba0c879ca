<script lang="ts">
  import { onMount } from 'svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { clockTime } from '../../ui/time.ts'
  import type { EventPartProps } from '../section.ts'

  const TIMEOUT_MS = 300_000

  const { event, onchanged }: Pick<EventPartProps, 'event' | 'onchanged'> = $props()
  const history = new Resource(() => staff.call('GET /v1/events/:id/imports/last', { id: event.id }))
  const last = $derived(history.value?.last)

  async function undo(importId: string): Promise<void> {
    await staff.call('DELETE /v1/events/:id/imports/:importId', {
      id: event.id,
      importId,
      timeoutMs: TIMEOUT_MS,
    })
    await Promise.all([history.refresh(), onchanged()])
  }

  onMount(() => void history.refresh())
</script>

{#if last}
  {@const time = clockTime(last.at, event.timeZone)}
  {#if last.undone}
    <Notice>{m.reimport_undone({ time, ...last.undone })}</Notice>
  {:else}
    <p>{m.reimport_last({ time, ...last.counts, added: last.counts.new })}</p>
    <div>
      <ConfirmButton
        variant="plain"
        label={m.reimport_undo()}
        title={m.reimport_undo_title({ time })}
        text={m.reimport_undo_text()}
        onconfirm={() => undo(last.id)}
      />
    </div>
  {/if}
{/if}
