<script lang="ts">
  import type { Snippet } from 'svelte'

  let {
    label,
    open = $bindable(false),
    children,
  }: { label: string; open?: boolean; children: Snippet } = $props()
</script>

<details bind:open>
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
