<script lang="ts">
  import Banknote from '@lucide/svelte/icons/banknote'
  import { onMount } from 'svelte'
  import Button from '../ui/Button.svelte'
  import Card from '../ui/Card.svelte'
  import type { ListedDoor } from '../ui/doors.ts'
  import Loaded from '../ui/Loaded.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { Resource } from '../ui/resource.svelte.ts'
  import RollCallButton from '../ui/roll-call/RollCallButton.svelte'
  import { staff } from '../ui/session.svelte.ts'
  import CashUpTables from '../ui/walk-ups/CashUpTables.svelte'
  import { Till } from './till.svelte.ts'
  import WalkUps from './WalkUps.svelte'

  const POLL_MS = 15_000

  const { door }: { door: ListedDoor } = $props()

  const list = new Resource(() => staff.call('GET /v1/events/:id/prices', { id: door.event.id }))
  const cashUp = new Resource(() => staff.call('GET /v1/events/:id/cash-up/own', { id: door.event.id }))
  const till = new Till(() => Promise.all([list.refresh(), cashUp.refresh()]))
  let isOpen = $state(false)

  const maySell = $derived(
    !!list.value?.prices.length && (list.value.doorMaySell || staff.can('passes:manage')),
  )
  const takesMoney = $derived(maySell || door.steps.some(({ kind }) => kind === 'payment'))

  onMount(() => list.poll(POLL_MS))
  $effect(() => (isOpen ? cashUp.poll(POLL_MS) : undefined))
</script>

<div class="buttons">
  {#if takesMoney}
    <Button aria-expanded={isOpen} onclick={() => (isOpen = !isOpen)}>
      <Banknote size={18} aria-hidden="true" />{maySell ? m.walkups_title() : m.walkups_own_cash_up()}
    </Button>
  {/if}
  <RollCallButton event={door.event} />
</div>
{#if isOpen && takesMoney}
  <div class="money">
    {#if maySell && list.value}<WalkUps lockId={door.id} list={list.value} {till} />{/if}
    <Card title={m.walkups_own_cash_up()}>
      <Loaded resource={cashUp}>
        {#snippet children(value)}
          <CashUpTables cashUp={value} timeZone={door.event.timeZone} onchanged={() => cashUp.refresh()} />
        {/snippet}
      </Loaded>
    </Card>
  </div>
{/if}

<style>
  .buttons {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
  }
  .buttons > :global([aria-expanded='true']) {
    border-color: var(--brand);
    background: var(--brand-soft);
  }
  .money {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 22rem), 1fr));
    gap: 1rem;
    align-items: start;
  }
  @media (width < 46rem) {
    .buttons > :global(button) {
      flex: auto;
      padding-inline: 0.5rem;
    }
  }
</style>
