<script lang="ts">
  import { onMount } from 'svelte'
  import type { Wrapping } from '../../shared/codes/wrapping.ts'
  import type { Verdict } from '../../shared/door/verdict.ts'
  import ConfirmButton from '../ui/ConfirmButton.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { Resource } from '../ui/resource.svelte.ts'
  import { staff } from '../ui/session.svelte.ts'
  import { wrappingText } from '../ui/wrappings.ts'
  import type { Desk } from './desk.svelte.ts'

  /** It is read again, since the guest may be imported or erased, or another desk may be quicker. */
  const POLL_MS = 30_000

  const { desk, denial }: { desk: Desk; denial: Verdict } = $props()
  const answer = new Resource(() =>
    staff.call('GET /v1/events/:id/suggestions/:verdictId', { id: desk.eventId, verdictId: denial.id }),
  )
  const suggestion = $derived(answer.value?.suggestion)
  let isTaught = $state(false)

  async function teach(body: Wrapping): Promise<void> {
    await staff.call('POST /v1/events/:id/wrappings', { id: desk.eventId, body })
    isTaught = true
  }

  onMount(() => answer.poll(POLL_MS))
</script>

<!-- The door decides on the next scan, so that an old or a revoked ticket stays refused. -->
{#if isTaught || suggestion?.isKnown}
  <Notice tone="success">{m.teach_fixed()}</Notice>
{:else if suggestion}
  {@const { name, wrapping } = suggestion}
  <p><strong>{m.teach_looks_like({ name })}</strong></p>
  <div>
    <ConfirmButton
      variant="plain"
      label={m.teach_fix()}
      title={m.teach_ask({ name })}
      text="{m.teach_ask_text()} {wrappingText(wrapping)}"
      confirmLabel={m.teach_yes()}
      onconfirm={() => teach(wrapping)}
    />
  </div>
{/if}
