<script lang="ts">
  import { onMount } from 'svelte'
  import type { Wrapping } from '../../shared/codes/wrapping.ts'
  import type { Verdict } from '../../shared/door/verdict.ts'
  import ButtonRow from '../ui/ButtonRow.svelte'
  import ConfirmButton from '../ui/ConfirmButton.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { Resource } from '../ui/resource.svelte.ts'
  import { staff } from '../ui/session.svelte.ts'
  import { wrappingText } from '../ui/wrappings.ts'
  import type { Desk } from './desk.svelte.ts'

  /** An offer is read again, since its guest may be erased, or another desk may be quicker. */
  const POLL_MS = 10_000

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

  onMount(() => {
    void answer.refresh()
    const timer = setInterval(() => suggestion && void answer.refresh(), POLL_MS)
    return () => clearInterval(timer)
  })
</script>

<!-- The door decides on the next scan, so that an old or a revoked ticket stays refused. -->
{#if isTaught || suggestion?.isKnown}
  <Notice tone="success">{m.teach_fixed()}</Notice>
{:else if suggestion}
  {@const { name, wrapping } = suggestion}
  <p><strong>{m.teach_looks_like({ name })}</strong></p>
  <ButtonRow>
    <ConfirmButton
      variant="plain"
      label={m.teach_fix()}
      title={m.teach_ask({ name })}
      text="{m.teach_ask_text()} {wrappingText(wrapping)}"
      confirmLabel={m.teach_yes()}
      onconfirm={() => teach(wrapping)}
    />
  </ButtonRow>
{/if}
