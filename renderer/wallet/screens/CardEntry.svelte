<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash'
  import Button from '../../ui/Button.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import type { HeldCredential, Waiting } from '../storage/holdings.ts'
  import { summaryOf } from './claim-tree.ts'
  import Face from './Face.svelte'

  interface Props {
    entry: HeldCredential | Waiting
    open: (held: HeldCredential) => void
    remove?: () => void
  }

  const { entry, open, remove }: Props = $props()

  const { name } = $derived(entry.offered.description)
</script>

<article aria-label={name}>
  <div class={{ waiting: !('credential' in entry) }}><Face description={entry.offered.description} /></div>
  <div class="row">
    <div class="about">
      {#if 'credential' in entry}
        <p>{summaryOf(entry) || entry.issuer.name}</p>
      {:else}
        <Notice tone={entry.ended ? 'warning' : 'info'}>
          {entry.ended ? m.wallet_waiting_ended() : m.wallet_waiting()}
        </Notice>
      {/if}
    </div>
    {#if 'credential' in entry}
      <Button aria-label={m.wallet_details_label({ name })} onclick={() => open(entry)}>
        {m.wallet_details()}
      </Button>
    {/if}
    {#if remove}
      <Button variant="quiet" aria-label={m.wallet_remove_card_label({ name })} onclick={remove}>
        <Trash size={20} color="var(--ink-soft)" />
      </Button>
    {/if}
  </div>
</article>

<style>
  article {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.75rem;
  }
  .waiting {
    filter: grayscale(1);
  }
  .row {
    display: flex;
    align-items: center;
    gap: 0.25rem;
  }
  .about {
    flex: 1;
    min-width: 0;
  }
  p {
    overflow: hidden;
    padding-inline: 0.25rem;
    font-weight: 600;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
