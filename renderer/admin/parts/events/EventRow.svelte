<script lang="ts">
  import CalendarOff from '@lucide/svelte/icons/calendar-off'
  import type { Snippet } from 'svelte'
  import type { VenueEvent } from '../../../../shared/events/events.ts'
  import { getLocale } from '../../../ui/paraglide/runtime.js'
  import { eventPath } from '../../addresses.ts'
  import { route } from '../../route.svelte.ts'
  import EventBadge from './EventBadge.svelte'
  import { timeAndPlace } from './wording.ts'

  const { event, children }: { event: VenueEvent; children?: Snippet } = $props()
  const id = $props.id()

  const dated = (start: string, options: Intl.DateTimeFormatOptions): string =>
    new Date(start).toLocaleDateString(getLocale(), { timeZone: event.timeZone, ...options })
</script>

<div class="row">
  <div class="date" aria-hidden="true">
    {#if event.startsAt}
      <small>{dated(event.startsAt, { month: 'short' })}</small>{Number(event.startsAt.slice(8, 10))}
    {:else}
      <CalendarOff size={20} />
    {/if}
  </div>
  <div class="text">
    <a href={eventPath(event.id)} aria-describedby={id} onclick={route.follow}>{event.name}</a>
    <EventBadge {event} />
    <p {id}>{timeAndPlace(event)}</p>
  </div>
  {@render children?.()}
</div>

<style>
  .row {
    position: relative;
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem 0.9rem;
    align-items: center;
  }
  .row :global(button) {
    position: relative;
  }
  .date {
    display: grid;
    place-content: center;
    width: 3rem;
    height: 3rem;
    border-radius: var(--radius);
    color: var(--brand);
    background: var(--brand-soft);
    font-size: 1.15rem;
    font-weight: 700;
    line-height: 1.1;
    text-align: center;
  }
  small {
    font-size: 0.6875rem;
    text-transform: uppercase;
  }
  .text {
    flex: 1 1 12rem;
    overflow-wrap: anywhere;
  }
  a {
    margin-right: 0.3rem;
    color: var(--ink);
    font-weight: 600;
    text-decoration: none;
  }
  a::after {
    position: absolute;
    inset: 0;
    content: '';
  }
  a:hover {
    color: var(--brand);
    text-decoration: underline;
  }
  p {
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
</style>
