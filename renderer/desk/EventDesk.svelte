<script lang="ts">
  import UserSearch from '@lucide/svelte/icons/user-search'
  import { onMount, untrack } from 'svelte'
  import { clicker } from '../ui/count/clicker.svelte.ts'
  import CountBar from '../ui/count/CountBar.svelte'
  import Loaded from '../ui/Loaded.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import FailedBadges from '../ui/print/FailedBadges.svelte'
  import type { ListedDoor } from '../ui/doors.ts'
  import { screenDoor } from '../ui/scanner/screen-door.svelte.ts'
  import { staff } from '../ui/session.svelte.ts'
  import Alerts from './Alerts.svelte'
  import ApplicationQueue from './applications/ApplicationQueue.svelte'
  import Denials from './Denials.svelte'
  import { Desk } from './desk.svelte.ts'
  import DoorTools from './DoorTools.svelte'
  import GuestCard from './GuestCard.svelte'
  import GuestSearch from './GuestSearch.svelte'
  import LastScan from './LastScan.svelte'
  import ListWarnings from './ListWarnings.svelte'
  import IdSeenButton from '../ui/check-in/IdSeenButton.svelte'
  import OverrideDialog from '../ui/check-in/OverrideDialog.svelte'
  import WalkIn from './WalkIn.svelte'

  const { door, doors, onchanged }: { door: ListedDoor; doors: ListedDoor[]; onchanged: () => void } =
    $props()

  const desk = new Desk({
    get door() {
      return door
    },
    get doors() {
      return doors.filter(({ event }) => event.id === door.event.id)
    },
    reload: () => onchanged(),
  })

  function onkeydown({ key, target }: KeyboardEvent): void {
    if (key === 'Escape' && target instanceof Element && !target.closest('[role=dialog]')) desk.close()
  }

  $effect(() => void (screenDoor.deskDoor = door))
  // Staff who only look at a ticket want to know about its guest.
  $effect(() => {
    const scan = screenDoor.board.current
    if (!scan || scan.decision === 'unanswered') return
    untrack(() => {
      if (!scan.look) desk.keepInView(scan)
      else if (scan.pass && scan.reason !== 'wrong_event') desk.show(scan.pass.id).verdict = scan
    })
  })
  onMount(() => desk.start())
  onMount(() => () => {
    screenDoor.lookOnly = false
    if (screenDoor.deskDoor?.event.id === desk.eventId) screenDoor.deskDoor = undefined
  })
</script>

<svelte:window {onkeydown} />

<CountBar {door} {clicker} isStale={desk.feed.connection === 'lost'} />
<DoorTools {door} />
<IdSeenButton reception={desk} />
<Alerts {desk} />
<ListWarnings {desk} />
{#if staff.can('passes:manage')}<ApplicationQueue timeZone={desk.timeZone} />{/if}
<div class="desk">
  <div class="feed">
    <Denials {desk} />
    {#if staff.can('passes:manage')}<FailedBadges />{/if}
  </div>
  <div class="search"><GuestSearch {desk} /></div>
  <div class={['open', { behind: desk.listInFront && !desk.last }]}>
    {#each desk.last ? [desk.last] : [] as last (last)}<LastScan {desk} {last} />{/each}
    {#each desk.open ? [desk.open] : [] as open (open)}
      <Loaded resource={open.history}>
        {#snippet children(history)}<GuestCard {desk} {open} {history} />{/snippet}
      </Loaded>
    {:else}
      {#if desk.walkIn !== undefined}
        {#key desk.walkIn}<WalkIn {desk} typed={desk.walkIn} />{/key}
      {:else if !desk.last}
        <p><UserSearch size={44} strokeWidth={1.25} aria-hidden="true" />{m.desk_nothing_open()}</p>
      {/if}
    {/each}
  </div>
</div>
<OverrideDialog {desk} />

<style>
  .desk,
  .open,
  .feed {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 1rem;
    align-items: start;
  }
  p {
    display: grid;
    gap: 0.75rem;
    justify-items: center;
    padding: 5rem 15%;
    border: 2px dashed var(--line);
    border-radius: var(--radius-large);
    color: var(--ink-soft);
    text-align: center;
  }
  @media (width < 46rem) {
    .behind,
    .feed:not(:has(:global(button))) {
      display: none;
    }
  }
  @media (width >= 46rem) {
    .desk {
      grid-template: 'search feed' auto 'search open' 1fr / minmax(0, 1fr) minmax(0, 1fr);
    }
    .search {
      grid-area: search;
    }
    .open {
      grid-area: open;
    }
    .feed {
      grid-area: feed;
    }
  }
  @media (width >= 72rem) {
    .desk {
      grid-template: 'search open feed' / minmax(0, 10fr) minmax(0, 10fr) minmax(0, 7fr);
    }
  }
</style>
