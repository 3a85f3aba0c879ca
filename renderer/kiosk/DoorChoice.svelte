<script lang="ts">
  import DoorClosed from '@lucide/svelte/icons/door-closed'
  import DoorOpen from '@lucide/svelte/icons/door-open'
  import { untrack } from 'svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { Resource } from '../ui/resource.svelte.ts'
  import { keepFollowing } from '../ui/scanner/door-choice.ts'
  import DoorScreen from './DoorScreen.svelte'
  import OutOfService from './OutOfService.svelte'
  import { choosePlace } from './place.ts'
  import Stage from './Stage.svelte'
  import Standby from './Standby.svelte'

  const { trying }: { trying: boolean } = $props()

  const choice = new Resource(choosePlace)
  const place = $derived(typeof choice.value === 'object' ? choice.value : undefined)

  const hasPlace = $derived(!!place)

  $effect(() => (hasPlace ? untrack(() => keepFollowing(choice)) : untrack(() => choice.poll(3000))))
</script>

{#if place}
  {#key place.door.id}<DoorScreen {place} {trying} onchanged={() => choice.refresh()} />{/key}
{:else}
  <Stage>
    {#if choice.error}
      <OutOfService />
    {:else if choice.value === 'no_events'}
      <Standby icon={DoorOpen} title={m.kiosk_no_events()} text={m.kiosk_no_events_do()} />
    {:else if choice.value === 'unknown_door'}
      <Standby icon={DoorOpen} title={m.kiosk_unknown_door()} text={m.kiosk_unknown_door_do()} />
    {:else if choice.value === 'removed_door'}
      <Standby icon={DoorClosed} title={m.kiosk_removed_door()} text={m.kiosk_removed_door_do()} />
    {/if}
  </Stage>
{/if}
