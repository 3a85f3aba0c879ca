<!-- A scanner or a gate in its list. Its notices go underneath. -->
<script lang="ts">
  import type { Snippet } from 'svelte'

  interface Props {
    name: string
    /** Its direction and its door. */
    serves: string
    facts: (string | false | null | undefined)[]
    badge: Snippet
    buttons: Snippet
    children: Snippet
  }

  const { name, serves, facts, badge, buttons, children }: Props = $props()
</script>

<article aria-label={name}>
  <div class="row">
    <div class="text">
      <header>
        <h3>{name}</h3>
        {@render badge()}
      </header>
      <p>{serves}</p>
      <p class="facts">{facts.filter(Boolean).join(' · ')}</p>
    </div>
    {@render buttons()}
  </div>
  {@render children()}
</article>

<style>
  article {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.75rem;
    padding-top: 1rem;
    border-top: 1px solid var(--line);
  }
  .row,
  header {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
    align-items: center;
  }
  .text {
    display: grid;
    flex: 1 1 16rem;
    gap: 0.2rem;
    overflow-wrap: anywhere;
  }
  h3 {
    font-size: 1rem;
  }
  .facts {
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
</style>
