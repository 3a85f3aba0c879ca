<script lang="ts">
  import type { Snippet } from 'svelte'

  const { title, children }: { title: string; children: Snippet } = $props()
  const id = $props.id()
</script>

<div class="group" role="group" aria-labelledby={id}>
  <h3 {id}>{title}</h3>
  <div class="fields">{@render children()}</div>
</div>

<style>
  .group {
    display: flex;
    flex-wrap: wrap;
    gap: 0.75rem 1rem;
    padding-top: 1rem;
    border-top: 1px solid var(--line);
  }
  h3 {
    flex: 1 0 8rem;
    font-size: 1rem;
  }
  .fields {
    display: grid;
    flex: 100 1 24rem;
    gap: 1rem;
    min-width: 0;
  }
</style>
