<script lang="ts">
  import { onMount } from 'svelte'
  import OverrideDialog from '../ui/check-in/OverrideDialog.svelte'
  import type { DoorOfEvent } from '../ui/doors.ts'
  import HostNotices from '../ui/HostNotices.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import RollCallButton from '../ui/roll-call/RollCallButton.svelte'
  import { receiveScans } from '../ui/scanner/reads.ts'
  import StaffSteps from '../ui/steps/StaffSteps.svelte'
  import { waitingGuests } from '../ui/steps/waiting-guests.svelte.ts'
  import { DoorSales, SALES_POLL_MS } from '../ui/walk-ups/door-sales.svelte.ts'
  import Takings from '../ui/walk-ups/Takings.svelte'
  import { phone } from './engine/phone.svelte.ts'
  import GuestPanel from './GuestPanel.svelte'
  import CameraGuide from './guide/CameraGuide.svelte'
  import Menu from './Menu.svelte'
  import Panel from './Panel.svelte'
  import { Post } from './post.svelte.ts'
  import ScanView from './ScanView.svelte'
  import SearchPanel from './SearchPanel.svelte'
  import Tabs from './Tabs.svelte'
  import VerdictScreen from './VerdictScreen.svelte'

  const KEEP_UP_MS = 5000

  const { door }: { door: DoorOfEvent } = $props()

  const post = new Post(() => door)
  const sales = new DoorSales(() => door)
  const { view, guest } = $derived(post)
  const outcome = $derived(post.board.current)

  onMount(() => receiveScans((read) => void post.scan(read)))
  onMount(() => sales.list.poll(SALES_POLL_MS))
  onMount(() => {
    const timer = setInterval(() => void post.keepUp(), KEEP_UP_MS)
    return () => {
      clearInterval(timer)
      waitingGuests.drop(() => true)
    }
  })
</script>

<main>
  <div class={['stage', { covered: outcome }]} inert={!!outcome}>
    <!-- It stays under the panels, so that the camera never has to start again. -->
    <div class="layer" inert={view !== 'scan' || !!guest}><ScanView {post} /></div>
    {#if guest}
      {#key guest.id}<GuestPanel {post} open={guest} />{/key}
    {:else if view === 'search'}
      <SearchPanel {post} />
    {:else if view === 'sales'}
      <Panel>
        {#if phone.isAlone}
          <Notice tone="warning">{m.door_sales_need_contact()}</Notice>
        {:else}
          <Takings {sales} />
        {/if}
      </Panel>
    {:else if view === 'roll'}
      <Panel title={m.roll_title()}>
        <p>{m.door_roll_lead()}</p>
        <RollCallButton event={door.event} large />
      </Panel>
    {:else if view === 'menu'}
      <Panel title={m.door_tab_menu()}><Menu onguide={() => post.go('guide')} /></Panel>
    {:else if view === 'guide'}
      <Panel><CameraGuide unsent={phone.unsent} /></Panel>
    {/if}
  </div>
  {#if outcome}
    {#key outcome.id}<VerdictScreen {post} {outcome} />{/key}
  {/if}
  <div class="notices"><HostNotices /></div>
  <Tabs {post} takesMoney={sales.takesMoney} />
</main>
<StaffSteps />
<OverrideDialog desk={post} />

<style>
  main {
    display: grid;
    grid-template: 'stage' minmax(0, 1fr) 'tabs' auto / minmax(0, 1fr);
  }
  .stage,
  .notices {
    position: relative;
    grid-area: stage;
  }
  .stage {
    isolation: isolate;
  }
  /* A tap that was meant for a verdict which has just gone must not land on the clicker. */
  .stage:not(.covered) {
    animation: untouchable 0.35s;
  }
  .layer {
    position: absolute;
    inset: 0;
    isolation: isolate;
  }
  .notices :global(.notices) {
    position: absolute;
    inset: 0.5rem 0.5rem auto auto;
    width: min(28rem, 100% - 1rem);
  }
  .notices {
    align-self: start;
  }
  @keyframes untouchable {
    from,
    to {
      pointer-events: none;
    }
  }
  @media (orientation: landscape) and (width >= 32rem) {
    main {
      grid-template: 'stage tabs' minmax(0, 1fr) / minmax(0, 1fr) auto;
    }
  }
</style>
