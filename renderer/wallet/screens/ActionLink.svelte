<script lang="ts">
  import { HOME, navigation } from '../navigation.svelte.ts'

  const { href, label, primary = false }: { href: string; label: string; primary?: boolean } = $props()

  function onclick(event: MouseEvent): void {
    if (!href.startsWith(HOME) || event.ctrlKey || event.metaKey || event.shiftKey) return
    event.preventDefault()
    navigation.go(href)
  }
</script>

<a {href} {onclick} class={{ primary }}>{label}</a>

<style>
  a {
    display: grid;
    place-items: center;
    min-height: 3rem;
    padding: 0 1rem;
    border-radius: var(--radius);
    color: inherit;
    font-weight: 600;
    text-align: center;
    text-underline-offset: 0.25em;
  }
  .primary {
    min-height: 3.5rem;
    color: var(--on-brand);
    background: var(--brand);
    font-size: 1.125rem;
    text-decoration: none;
  }
</style>
