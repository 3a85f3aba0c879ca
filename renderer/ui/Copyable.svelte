<script lang="ts">
  import Check from '@lucide/svelte/icons/check'
  import Copy from '@lucide/svelte/icons/copy'
  import Button from './Button.svelte'
  import Labelled from './Labelled.svelte'
  import { m } from './paraglide/messages.js'

  const { label, hint, text }: { label: string; hint?: string; text: string } = $props()

  let field = $state<HTMLInputElement>()
  let copied = $state<string>()

  async function copy(): Promise<void> {
    field?.select()
    try {
      await navigator.clipboard.writeText(text)
      copied = text
    } catch {
      // A page on plain http has no clipboard API.
      if (document.execCommand('copy')) copied = text
    }
  }
</script>

<Labelled {label} {hint}>
  {#snippet children(ties)}
    <div>
      <input class="control" readonly value={text} bind:this={field} {...ties} />
      <Button onclick={copy} aria-describedby={ties.id} aria-live="polite">
        {#if copied === text}
          <Check size={18} aria-hidden="true" />{m.doors_copied()}
        {:else}
          <Copy size={18} aria-hidden="true" />{m.doors_copy()}
        {/if}
      </Button>
    </div>
  {/snippet}
</Labelled>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.5rem;
  }
  input {
    background: var(--page);
    font:
      0.875rem ui-monospace,
      monospace;
    text-overflow: ellipsis;
  }
</style>
