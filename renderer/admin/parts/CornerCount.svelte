<script lang="ts">
  import Users from '@lucide/svelte/icons/users'
  import { onMount } from 'svelte'
  import { crowdingOf } from '../../../shared/door/crowding.ts'
  import { crowdingText } from '../../ui/count/crowding.ts'
  import { keepLive } from '../../ui/live-socket.ts'
  import { numberText } from '../../ui/numbers.ts'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { assignment } from '../../ui/scanner/assignment.svelte.ts'
  import { findDoor, keepFollowing, lastKioskDoorId } from '../../ui/scanner/door-choice.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import type { Heads } from './heads.ts'

  // The event is the one that this screen's desk would serve.
  const served = new Resource(() => findDoor(staff, assignment.current.lockId, lastKioskDoorId()))
  const event = $derived(typeof served.value === 'object' ? served.value.door.event : undefined)
  const eventId = $derived(event?.id)
  let heads = $state<Heads>()

  onMount(() => {
    void served.refresh()
    return keepFollowing(served)
  })
  $effect(() => {
    heads = undefined
    if (!eventId) return
    return keepLive(
      'GET /v1/events/:id/live',
      { id: eventId },
      {
        token: () => staff.current?.token ?? '',
        onDown: () => (heads = undefined),
        onMessage(message) {
          if (message.type === 'changed') void served.refresh()
          if (message.type === 'state' && message.inside !== undefined)
            heads = { inside: message.inside, capacity: message.capacity ?? null }
        },
      },
    )
  })
</script>

<!-- With nobody inside and no capacity, it would only be clutter. -->
{#if heads && (heads.inside > 0 || heads.capacity !== null)}
  <p class={crowdingOf(heads)} data-event={event?.name}>
    <Users size={16} aria-hidden="true" />
    {numberText(heads.inside)}{heads.capacity === null ? '' : ` / ${numberText(heads.capacity)}`}
    {m.count_inside()}{#if crowdingText(heads)}&nbsp;· {crowdingText(heads)}{/if}
  </p>
{/if}

<style>
  p {
    position: fixed;
    z-index: 5;
    inset-block-end: 0.75rem;
    inset-inline-end: 0.75rem;
    display: flex;
    gap: 0.4rem;
    align-items: center;
    padding: 0.3rem 0.8rem;
    border: 1px solid var(--line);
    border-radius: 2rem;
    background: var(--surface);
    box-shadow: var(--shadow);
    font-size: 0.875rem;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
    pointer-events: none;
  }
  p::before {
    content: attr(data-event);
    max-width: 22vw;
    overflow: hidden;
    font-weight: 400;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .near {
    background: var(--warn-soft);
    color: var(--warn);
  }
  .full,
  .over {
    background: var(--deny-soft);
    color: var(--deny);
  }
  @media print {
    p {
      display: none;
    }
  }
</style>
