<script lang="ts">
  import Building from '@lucide/svelte/icons/building'
  import { onMount } from 'svelte'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import { actAs, tenants } from './tenants.svelte.ts'

  const { tenant, kind } = staff.current?.principal ?? {}
  const items = $derived(tenants.value ?? [])
  const name = $derived(items.find(({ id }) => id === tenant)?.name ?? tenant ?? '')
  const action = new Action()
  let open = $state(false)

  onMount(() => void tenants.refresh())
</script>

{#if items.length > 1 || kind === 'visitor'}
  <div class={{ visiting: kind === 'visitor' }}>
    <Building size={18} aria-hidden="true" />
    <span>{m.tenants_acting_as({ name })}</span>
    <button type="button" onclick={() => (open = true)}>{m.tenants_switch()}</button>
  </div>
{/if}

<Dialog bind:open title={m.tenants_switch()}>
  <p>{m.tenants_switch_lead()}</p>
  {#each items.filter(({ id }) => id !== tenant) as { id, name } (id)}
    <Button onclick={() => action.run(() => actAs(id))}>{name} ({id})</Button>
  {/each}
  {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
</Dialog>

<style>
  div {
    display: flex;
    gap: 0.5rem;
    align-items: center;
    padding: 0.15rem 0.25rem 0.15rem 0.75rem;
    border-radius: var(--radius);
    color: var(--ink-soft);
    background: var(--surface);
    box-shadow: 0 0 0 1px var(--line);
    font-size: 0.925rem;
  }
  .visiting {
    color: var(--warn);
    background: var(--warn-soft);
    font-weight: 600;
  }
  span {
    overflow-wrap: anywhere;
  }
  button {
    padding: 0.4rem 0.5rem;
    border: 0;
    color: inherit;
    background: none;
    font-weight: 600;
    text-decoration: underline;
    cursor: pointer;
  }
</style>
