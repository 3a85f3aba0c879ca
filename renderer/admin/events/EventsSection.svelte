<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import { onMount } from 'svelte'
  import type { Door } from '../../../shared/door/doors.ts'
  import type { VenueEvent } from '../../../shared/events/events.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import { readEvents } from '../../ui/doors.ts'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import DoorRow from './DoorRow.svelte'
  import EventForm from './EventForm.svelte'
  import DoorForm from './DoorForm.svelte'

  const events = new Resource(() => Promise.all([readEvents(staff), staff.call('GET /v1/locks')]))
  let editing = $state.raw<{ title: string; event?: VenueEvent }>()
  let form = $state.raw<{ event: VenueEvent; doors: Door[]; door: Door; isNew: boolean }>()

  async function finish(): Promise<void> {
    await events.refresh()
    editing = form = undefined
  }

  onMount(() => void events.refresh())
</script>

{#if form}
  <DoorForm {...form} onclose={finish} />
{:else}
  <div>
    <Button variant="primary" onclick={() => (editing = { title: m.admin_new_event() })}>
      <Plus size={18} aria-hidden="true" />{m.admin_new_event()}
    </Button>
  </div>
  <Loaded resource={events}>
    {#snippet children([{ items }, allDoors])}
      {#each items as event (event.id)}
        {@const doors = allDoors.items.filter(({ eventId }) => eventId === event.id)}
        {@const first = doors.find(({ id }) => id === event.lockId)}
        <Card title={event.name}>
          {#snippet aside()}
            <span>{event.timeZone}</span>
            <Button onclick={() => (editing = { title: m.admin_edit_event(), event })}>
              {m.admin_edit_event()}
            </Button>
          {/snippet}
          {#each doors.toReversed() as door (door.id)}
            <DoorRow {door} onedit={() => (form = { event, doors, door, isNew: false })} />
          {/each}
          {#if first}
            <div>
              <Button onclick={() => (form = { event, doors, door: first, isNew: true })}>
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
