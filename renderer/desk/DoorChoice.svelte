<script lang="ts">
  import { onMount, untrack } from 'svelte'
  import Loaded from '../ui/Loaded.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { Resource } from '../ui/resource.svelte.ts'
  import { assignment } from '../ui/scanner/assignment.svelte.ts'
  import { findDoor, keepFollowing, lastKioskDoorId } from '../ui/scanner/door-choice.ts'
  import { staff } from '../ui/session.svelte.ts'
  import DeskHeader from './DeskHeader.svelte'
  import EventDesk from './EventDesk.svelte'

  /** Read once, so that a kiosk tab that is given another door does not move a desk at work. */
  const ofKiosk = lastKioskDoorId()
  const chosen = $derived(assignment.current.lockId)
  const served = new Resource(() => findDoor(staff, chosen, ofKiosk))
  let changes = $state(0)

  function onchanged(): void {
    changes++
    void served.refresh()
  }

  $effect(() => {
    void chosen
    untrack(() => void served.refresh())
  })
  onMount(() => keepFollowing(served))
</script>

<main>
  <Loaded resource={served}>
    {#snippet children(found)}
      {@const at = typeof found === 'object' ? found : undefined}
      <DeskHeader door={at?.door} {changes} {onchanged} />
      {#each at ? [at] : [] as { door, doors } (door.event.id)}
        <EventDesk {door} {doors} {onchanged} />
      {:else}
        <Notice tone="warning">{found === 'no_events' ? m.desk_no_events() : m.desk_door_gone()}</Notice>
      {/each}
    {/snippet}
  </Loaded>
</main>

<style>
  main {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 1rem;
    max-width: 96rem;
    margin: auto;
    padding: clamp(0.75rem, 3vw, 1.5rem);
  }
</style>
