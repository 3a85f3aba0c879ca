<script lang="ts">
  import { route } from '../route.svelte.ts'

  const { label, tabs }: { label: string; tabs: { path: string; label: string; isOpen: boolean }[] } =
    $props()
</script>

<nav aria-label={label}>
  {#each tabs as { path, label, isOpen } (path)}
    <a href={path} aria-current={isOpen ? 'page' : undefined} onclick={route.follow}>{label}</a>
  {/each}
</nav>

<style>
  nav {
    display: flex;
    overflow: auto;
    box-shadow: inset 0 -1px var(--line);
    white-space: nowrap;
  }
  a {
    padding: 0.6rem clamp(0.4rem, 2vw, 1rem);
    border-bottom: 3px solid transparent;
    color: var(--ink-soft);
    font-size: clamp(0.875rem, 3.5vw, 1rem);
    font-weight: 600;
    text-decoration: none;
    outline-offset: -3px;
  }
  a:hover {
    color: var(--ink);
  }
  a[aria-current] {
    border-color: var(--brand);
    color: var(--brand);
  }
</style>
