<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open'
  import type { Snippet } from 'svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { manualPath } from '../addresses.ts'
  import type { ManualPlace } from '../section.ts'

  const { title, manual, children }: { title: string; manual?: ManualPlace; children?: Snippet } = $props()
</script>

<header>
  <h1>{title}</h1>
  {@render children?.()}
  {#if manual}
    <a href={manualPath(manual)} target="_blank">
      <BookOpen size={17} aria-hidden="true" />{m.admin_manual()}
    </a>
  {/if}
</header>

<style>
  header {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem 1rem;
    align-items: center;
  }
  h1 {
    flex: 1 1 10rem;
    font-size: 1.6rem;
    overflow-wrap: anywhere;
  }
  a {
    display: flex;
    gap: 0.4rem;
    align-items: center;
    min-height: 2.25rem;
    font-size: 0.9rem;
    font-weight: 600;
    text-decoration: none;
  }
</style>
