<script lang="ts">
  import Ticket from '@lucide/svelte/icons/ticket'
  import { onMount, untrack } from 'svelte'
  import type { VenueEvent } from '../../shared/events.ts'
  import Card from '../ui/Card.svelte'
  import Loaded from '../ui/Loaded.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { Desk } from './desk.svelte.ts'
  import IssueForm from './IssueForm.svelte'
  import PassCard from './PassCard.svelte'
  import RecentPasses from './RecentPasses.svelte'

  const { event }: { event: VenueEvent } = $props()
  const desk = untrack(() => new Desk(event.id))

  onMount(() => desk.start())
</script>

<div class="desk">
  <Card title={m.desk_issue_title()}><IssueForm onissue={(guest) => desk.issue(guest)} /></Card>
  <div class="open">
    {#if desk.openId}
      <Loaded resource={desk.open}>
        {#snippet children(pass)}
          {#if pass}{#key pass.id}<PassCard {desk} {pass} eventName={event.name} />{/key}{/if}
        {/snippet}
      </Loaded>
    {:else}
      <p><Ticket size={44} strokeWidth={1.25} aria-hidden="true" />{m.desk_nothing_open()}</p>
    {/if}
  </div>
  <Card title={m.desk_recent()}><RecentPasses {desk} timeZone={event.timeZone} /></Card>
</div>

<style>
  .desk {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 1.25rem;
    align-items: start;
  }
  p {
    display: grid;
    gap: 0.75rem;
    justify-items: center;
    padding: clamp(1.5rem, 8vw, 6.2rem) 20%;
    border: 2px dashed var(--line);
    border-radius: var(--radius-large);
    color: var(--ink-soft);
    text-align: center;
  }
  @media (width >= 46rem) {
    .desk {
      grid-template: auto 1fr / repeat(2, minmax(0, 1fr));
    }
    .open {
      grid-area: 1 / 2 / 3;
    }
  }
</style>
