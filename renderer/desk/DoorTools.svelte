<script lang="ts">
  import Banknote from '@lucide/svelte/icons/banknote'
  import Smartphone from '@lucide/svelte/icons/smartphone'
  import { onMount } from 'svelte'
  import Button from '../ui/Button.svelte'
  import type { ListedDoor } from '../ui/doors.ts'
  import { m } from '../ui/paraglide/messages.js'
  import RollCallButton from '../ui/roll-call/RollCallButton.svelte'
  import { staff } from '../ui/session.svelte.ts'
  import { shell } from '../ui/shell.ts'
  import { DoorSales, SALES_POLL_MS } from '../ui/walk-ups/door-sales.svelte.ts'
  import Takings from '../ui/walk-ups/Takings.svelte'

  const { door }: { door: ListedDoor } = $props()

  const sales = new DoorSales(() => door)
  let isOpen = $state(false)

  onMount(() => sales.list.poll(SALES_POLL_MS))
</script>

<div class="buttons">
  {#if sales.takesMoney}
    <Button aria-expanded={isOpen} onclick={() => (isOpen = !isOpen)}>
      <Banknote size={18} aria-hidden="true" />{sales.title}
    </Button>
  {/if}
  <RollCallButton event={door.event} />
  {#if staff.can('door:scan') && !shell}
    <Button onclick={() => location.assign(`/door?${new URLSearchParams({ lock: door.id })}`)}>
      <Smartphone size={18} aria-hidden="true" />{m.desk_door_screen()}
    </Button>
  {/if}
</div>
{#if isOpen && sales.takesMoney}<Takings {sales} />{/if}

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
  @media (width < 46rem) {
    .buttons > :global(button) {
      flex: auto;
      padding-inline: 0.5rem;
    }
  }
</style>
