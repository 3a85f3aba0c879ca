<script lang="ts">
  import { onMount, untrack } from 'svelte'
  import type { Verdict } from '../../../shared/door/verdict.ts'
  import Notice from '../Notice.svelte'
  import { m } from '../paraglide/messages.js'
  import QrCode from '../QrCode.svelte'
  import { Resource } from '../resource.svelte.ts'
  import type { StoredSession } from '../session.svelte.ts'

  const POLL_MS = 1000

  interface Props {
    session: StoredSession
    /** Its step `age` is open. */
    verdict: Verdict
    /** It may get the same verdict again. */
    onverdict: (verdict: Verdict) => void
  }

  const { session, verdict, onverdict }: Props = $props()

  const request = new Resource(() =>
    session.call('POST /v1/locks/:id/verdicts/:verdictId/id-requests', {
      id: verdict.lockId,
      verdictId: verdict.id,
    }),
  )
  const { challenge, refused } = $derived(request.value ?? {})

  $effect(() => {
    const next = request.value?.verdict
    if (next) untrack(() => onverdict(next))
  })
  onMount(() => request.poll(POLL_MS))
</script>

{#if request.error || challenge?.cutOff}
  <Notice tone="warning">{m.asking_id_unavailable()}</Notice>
{:else}
  <div class="id">
    <div class="code">
      {#if challenge}<QrCode text={challenge.uri} label={m.asking_id_code()} />{/if}
    </div>
    <div class="text">
      <p>{m.asking_id_how()}</p>
      <p class="soft">{m.asking_id_private()}</p>
      {#if refused}<Notice tone="warning">{m.asking_id_refused()}</Notice>{/if}
    </div>
  </div>
{/if}

<style>
  .id {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5em 1em;
    align-items: center;
    justify-content: center;
  }
  .code {
    flex: none;
    width: min(var(--id-code-size, 14rem), 100%);
    aspect-ratio: 1;
  }
  .text {
    display: grid;
    flex: 1 1 11em;
    gap: 0.5em;
  }
  .soft {
    color: var(--ink-soft);
  }
</style>
