<script lang="ts">
  import type { Snippet } from 'svelte'

  const { label, children }: { label: string; children: Snippet } = $props()
</script>

<details>
  <summary>{label}</summary>
  <div>{@render children()}</div>
</details>

<style>
  summary {
    color: var(--brand);
    font-weight: 600;
    cursor: pointer;
  }
  div {
    display: grid;
    gap: 1rem;
    padding-top: 1rem;
  }
</style>
