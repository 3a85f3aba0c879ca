<script lang="ts">
  import type { Snippet } from 'svelte'

  const { tone, children }: { tone: 'success' | 'warning' | 'error'; children: Snippet } = $props()
</script>

<span class={tone}>{@render children()}</span>

<style>
  span {
    padding: 0.15rem 0.65rem;
    border-radius: 1rem;
    font-size: 0.8rem;
    font-weight: 600;
    white-space: nowrap;
  }
  .success {
    color: var(--admit);
    background: var(--admit-soft);
  }
  .warning {
    color: var(--warn);
    background: var(--warn-soft);
  }
  .error {
    color: var(--deny);
    background: var(--deny-soft);
  }
</style>
