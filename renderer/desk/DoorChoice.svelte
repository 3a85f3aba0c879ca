<script lang="ts">
  import { onMount } from 'svelte'
  import { readDoors } from '../ui/doors.ts'
  import Loaded from '../ui/Loaded.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { Resource } from '../ui/resource.svelte.ts'
  import { assignment } from '../ui/scanner/assignment.svelte.ts'
  import { pickDoor } from '../ui/scanner/door-choice.ts'
  import { staff } from '../ui/session.svelte.ts'
  import DeskHeader from './DeskHeader.svelte'
  import EventDesk from './EventDesk.svelte'

  const doors = new Resource(() => readDoors(staff))
  /** An event that an admin makes meanwhile must not take over a desk at work. */
  let firstDoorId: string | null = null
  const picked = $derived(doors.value && pickDoor(doors.value, assignment.current.lockId || firstDoorId))
  const door = $derived(typeof picked === 'object' ? picked : undefined)

  $effect(() => void (firstDoorId ??= door?.id ?? null))
  onMount(() => void doors.refresh())
</script>

<main>
  <Loaded resource={doors}>
    {#snippet children(all)}
      <DeskHeader {door} doors={all} />
      {#each door ? [door] : [] as shown (shown.event.id)}
        <EventDesk door={shown} doors={all} onchanged={() => doors.refresh()} />
      {:else}
        <Notice tone="warning">{all.length > 0 ? m.desk_door_gone() : m.desk_no_events()}</Notice>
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
