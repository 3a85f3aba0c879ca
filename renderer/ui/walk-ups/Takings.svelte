<script lang="ts">
  import { onMount } from 'svelte'
  import Card from '../Card.svelte'
  import Loaded from '../Loaded.svelte'
  import { m } from '../paraglide/messages.js'
  import CashUpTables from './CashUpTables.svelte'
  import { type DoorSales, SALES_POLL_MS } from './door-sales.svelte.ts'
  import WalkUps from './WalkUps.svelte'

  const { sales }: { sales: DoorSales } = $props()
  const { door, list, cashUp, till } = $derived(sales)

  onMount(() => cashUp.poll(SALES_POLL_MS))
</script>

<div>
  {#if sales.maySell && list.value}<WalkUps lockId={door.id} list={list.value} {till} />{/if}
  <Card title={m.walkups_own_cash_up()}>
    <Loaded resource={cashUp}>
      {#snippet children(value)}
        <CashUpTables cashUp={value} timeZone={door.event.timeZone} onchanged={() => cashUp.refresh()} />
      {/snippet}
    </Loaded>
  </Card>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 22rem), 1fr));
    gap: 1rem;
    align-items: start;
  }
</style>
