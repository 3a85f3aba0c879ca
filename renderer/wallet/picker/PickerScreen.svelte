<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right'
  import Globe from '@lucide/svelte/icons/globe'
  import Smartphone from '@lucide/svelte/icons/smartphone'
  import Badge from '../../ui/Badge.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Screen from '../screens/Screen.svelte'
  import type { App } from './apps.ts'
  import type { Picker } from './picker.svelte.ts'

  const { picker }: { picker: Picker } = $props()
</script>

{#snippet row(id: App['id'] | 'browser')}
  {@const Icon = id === 'browser' ? Globe : Smartphone}
  <span class="icon"><Icon size={22} aria-hidden="true" /></span>
  <span class="words">
    <strong>{m[`picker_${id}`]()}</strong>
    {#if id !== 'talao' && id !== 'altme'}<small>{m[`picker_${id}_hint`]()}</small>{/if}
  </span>
  {#if picker.chosen?.id === id}<Badge tone="success">{m.picker_yours()}</Badge>{/if}
  <ChevronRight size={20} aria-hidden="true" />
{/snippet}

<Screen title={m.picker_title()} lead={m.picker_lead()}>
  <ul>
    <li><button type="button" onclick={() => picker.choose('browser')}>{@render row('browser')}</button></li>
    {#each picker.apps as { id, href } (id)}
      <li><a {href} rel="noreferrer" onclick={() => picker.choose(id)}>{@render row(id)}</a></li>
    {/each}
  </ul>
  <p>{m.picker_help()}</p>
</Screen>

<style>
  ul {
    display: grid;
    gap: 0.625rem;
    margin: 0;
    padding: 0;
    list-style: none;
  }
  a,
  button {
    display: flex;
    gap: 0.875rem;
    align-items: center;
    width: 100%;
    min-height: 4.25rem;
    padding: 0.75rem 1rem;
    border: 0;
    border-radius: var(--radius-large);
    color: inherit;
    background: var(--surface);
    box-shadow: var(--shadow);
    font: inherit;
    text-align: start;
    text-decoration: none;
    cursor: pointer;
  }
  .icon {
    display: grid;
    flex: none;
    place-items: center;
    width: 2.5rem;
    height: 2.5rem;
    border-radius: 50%;
    color: var(--brand);
    background: var(--page);
  }
  .words {
    display: grid;
    flex: 1;
  }
  strong {
    font-size: 1.0625rem;
    font-weight: 650;
  }
  small,
  p {
    color: var(--ink-soft);
    font-size: 0.875rem;
  }
</style>
