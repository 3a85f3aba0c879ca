<script lang="ts">
  import type { Snippet } from 'svelte'

  const { title, aside, children }: { title?: string; aside?: Snippet; children: Snippet } = $props()
  const id = $props.id()
</script>

<section aria-labelledby={title && id}>
  {#if title}
    <header>
      <h2 {id}>{title}</h2>
      {@render aside?.()}
    </header>
  {/if}
  {@render children()}
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 1rem;
    padding: clamp(1rem, 3vw, 1.5rem);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  header {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem 1rem;
    align-items: center;
    justify-content: space-between;
  }
  h2 {
    font-size: 1.2rem;
    overflow-wrap: anywhere;
  }
</style>
