<script lang="ts">
  import type { Snippet } from 'svelte'

  const { title, children }: { title?: string; children: Snippet } = $props()
</script>

<div class="panel">
  {#if title}<h2>{title}</h2>{/if}
  {@render children()}
</div>

<style>
  .panel {
    position: absolute;
    inset: 0;
    display: flex;
    flex-direction: column;
    gap: 0.75rem;
    padding: 0.75rem max(0.75rem, 50% - 20rem);
    overflow: auto;
    overscroll-behavior: contain;
    background: var(--page);
  }
  .panel > :global(*) {
    flex-shrink: 0;
  }
  /* What is tapped goes down to the thumb, where there is room. */
  h2 {
    margin-bottom: auto;
    font-size: 1.6rem;
    overflow-wrap: anywhere;
  }
</style>
