<script lang="ts">
  import type { Snippet } from 'svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import QrCode from '../../../ui/QrCode.svelte'

  /** `uri` is there while a wallet can answer. */
  const { uri, label, children }: { uri?: string; label: string; children: Snippet } = $props()
</script>

<div class="trial">
  {#if uri}
    <div class="code">
      <QrCode text={uri} {label} />
      <a href={uri} target="_blank" rel="noreferrer">{m.doors_try_link()}</a>
    </div>
  {/if}
  <div class="result">{@render children()}</div>
</div>

<style>
  .trial {
    display: flex;
    flex-wrap: wrap;
    gap: 1.5rem;
    align-items: start;
  }
  .code {
    display: grid;
    width: 16rem;
    text-align: center;
  }
  .result {
    display: grid;
    flex: 1 1 18rem;
    gap: 1rem;
    min-width: 0;
  }
</style>
