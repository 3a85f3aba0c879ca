<script lang="ts">
  import Undo2 from '@lucide/svelte/icons/undo-2'
  import { Action } from '../action.svelte.ts'
  import Button from '../Button.svelte'
  import Notice from '../Notice.svelte'
  import { m } from '../paraglide/messages.js'
  import type { Reception } from './reception.svelte.ts'

  /** One button takes back this screen's last taps on these guests. */
  const { desk, passIds, text }: { desk: Reception; passIds: string[]; text?: string } = $props()

  const action = new Action()
  const taps = $derived(passIds.flatMap((id) => desk.taps.of(id) ?? []))

  async function undo(): Promise<void> {
    for (const { passId, verdict } of taps) await desk.undo(passId, verdict.id)
  }
</script>

{#if taps.length > 0}
  <div class={['undo', { text }]}>
    {#if text}<p>{text}</p>{/if}
    <Button onclick={() => action.run(undo)}><Undo2 size={18} aria-hidden="true" />{m.desk_undo()}</Button>
  </div>
  {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
{/if}

<style>
  .undo {
    display: flex;
    gap: 0.75rem;
    align-items: center;
    justify-content: space-between;
  }
  .undo > :global(button) {
    flex: none;
  }
  .text {
    padding: 0.3rem 0.3rem 0.3rem 0.9rem;
    border-radius: var(--radius);
    color: var(--admit);
    background: var(--admit-soft);
    font-size: 0.925rem;
    font-weight: 600;
    overflow-wrap: anywhere;
  }
</style>
