<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import { onMount } from 'svelte'
  import type { Door } from '../../../shared/door/doors.ts'
  import type { VenueEvent } from '../../../shared/events/events.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import { type EventWithDoors, readEventsWithDoors } from '../../ui/doors.ts'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import DoorRow from './DoorRow.svelte'
  import EventForm from './EventForm.svelte'
  import LockForm from './LockForm.svelte'

  const events = new Resource(async () =>
    (await readEventsWithDoors(staff)).filter(({ event }) => !event.forCredentials),
  )
  let editing = $state.raw<{ title: string; event?: VenueEvent }>()
  let door = $state.raw<EventWithDoors & { lock: Door; isNew: boolean }>()

  async function finish(): Promise<void> {
    await events.refresh()
    editing = door = undefined
  }

  onMount(() => void events.refresh())
</script>

{#if door}
  <LockForm {...door} onclose={finish} />
{:else}
  <div>
    <Button variant="primary" onclick={() => (editing = { title: m.admin_new_event() })}>
      <Plus size={18} aria-hidden="true" />{m.admin_new_event()}
    </Button>
  </div>
  <Loaded resource={events}>
    {#snippet children(items)}
      {#each items as { event, locks } (event.id)}
        {@const first = locks.find(({ id }) => id === event.lockId)}
        <Card title={event.name}>
          {#snippet aside()}
            <span>{event.timeZone}</span>
            <Button onclick={() => (editing = { title: m.admin_edit_event(), event })}>
              {m.admin_edit_event()}
            </Button>
          {/snippet}
          {#each locks.toReversed() as lock (lock.id)}
            <DoorRow {lock} onedit={() => (door = { event, locks, lock, isNew: false })} />
          {/each}
          {#if first}
            <div>
              <Button onclick={() => (door = { event, locks, lock: first, isNew: true })}>
                <Plus size={18} aria-hidden="true" />{m.rules_add_door()}
              </Button>
            </div>
          {/if}
        </Card>
      {:else}
        <Notice>{m.admin_no_events()}</Notice>
      {/each}
    {/snippet}
  </Loaded>
{/if}

<Dialog bind:open={() => !!editing, () => (editing = undefined)} title={editing?.title ?? ''}>
  {#if editing}
    <EventForm event={editing.event} onsaved={finish} />
  {/if}
</Dialog>

<style>
  span {
    flex: 1;
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
</style>
