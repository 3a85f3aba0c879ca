<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte'

  const { icon: Icon, title, text }: { icon: LucideIcon; title: string; text: string } = $props()
</script>

<div role="status">
  <Icon strokeWidth={1.5} aria-hidden="true" />
  <h1>{title}</h1>
  <p>{text}</p>
</div>

<style>
  div {
    display: grid;
    flex: 1;
    gap: 3cqmin;
    place-content: center;
    justify-items: center;
    padding: 6cqmin;
    text-align: center;
  }
  div :global(svg) {
    width: 22cqmin;
    height: 22cqmin;
    color: #ffc857;
  }
  h1 {
    font-size: 11cqmin;
  }
  p {
    max-width: 24em;
    color: var(--on-night-soft);
    font-size: 4.4cqmin;
    text-wrap: balance;
  }
</style>
