<script lang="ts">
  import ShieldAlert from '@lucide/svelte/icons/shield-alert'
  import { onMount } from 'svelte'
  import AnomalyList from '../ui/anomalies/AnomalyList.svelte'
  import Button from '../ui/Button.svelte'
  import Dialog from '../ui/Dialog.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import type { Desk } from './desk.svelte.ts'

  const { desk }: { desk: Desk } = $props()

  const { total = 0, unseen = 0 } = $derived(desk.anomalies.page.value ?? { total: 0, unseen: 0 })
  let open = $state(false)

  function openGuest(passId: string): void {
    open = false
    desk.show(passId)
  }

  onMount(() => desk.anomalies.start())
</script>

{#if total > 0}
  <div class={{ unseen }}>
    <ShieldAlert aria-hidden="true" />
    <p role="status">
      {#if unseen > 0}<strong>{m.anomalies_unseen({ count: unseen })}</strong> {m.anomalies_why()}
      {:else}{m.anomalies_all_seen({ count: total })}{/if}
    </p>
    <Button variant={unseen ? 'plain' : 'quiet'} onclick={() => (open = true)}>{m.anomalies_review()}</Button>
  </div>
{/if}
<Dialog bind:open title={m.anomalies_title()}>
  <AnomalyList anomalies={desk.anomalies} timeZone={desk.timeZone} onopen={openGuest} />
</Dialog>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem 0.75rem;
    align-items: center;
    padding: 0 1rem;
    border-radius: var(--radius);
    color: var(--ink-soft);
    background: var(--surface);
  }
  .unseen {
    padding-block: 0.6rem;
    color: var(--ink);
    background: #ffc857;
  }
  p {
    flex: 1 1 14rem;
  }
  strong {
    margin-inline-end: 0.4rem;
    font-size: 1.1rem;
  }
</style>
