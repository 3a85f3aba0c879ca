<script lang="ts">
  import { onMount, tick, untrack } from 'svelte'
  import { isAgeDoor } from '../../shared/door/age-query.ts'
  import { datesText } from '../../shared/events/dates.ts'
  import Brand from '../ui/Brand.svelte'
  import { syncNote } from '../ui/fleet/sync-note.ts'
  import { getLocale } from '../ui/paraglide/runtime.js'
  import { reachabilityAdvice } from '../ui/reachability.ts'
  import { assignment } from '../ui/scanner/assignment.svelte.ts'
  import { asksGuest } from '../ui/steps/guest-steps.ts'
  import GuestSteps from '../ui/steps/GuestSteps.svelte'
  import { Board, toneOf } from '../ui/verdicts/board.svelte.ts'
  import { sounds } from '../ui/verdicts/sounds.svelte.ts'
  import { staleListWarning } from '../ui/verdicts/stale-lists.ts'
  import VerdictBanner from '../ui/verdicts/VerdictBanner.svelte'
  import { KioskDoor } from './door.svelte.ts'
  import DoorCode from './DoorCode.svelte'
  import { guest } from './guest.svelte.ts'
  import GuestBar from './GuestBar.svelte'
  import GuestPanel from './GuestPanel.svelte'
  import Invitation from './Invitation.svelte'
  import KioskCamera from './KioskCamera.svelte'
  import { menu } from './menu.svelte.ts'
  import OutOfService from './OutOfService.svelte'
  import { Pause } from './pause.svelte.ts'
  import type { Place } from './place.ts'
  import SelfCheckIn from './SelfCheckIn.svelte'
  import StaffNotes from './StaffNotes.svelte'
  import Stage from './Stage.svelte'
  import { Trial } from './trial.svelte.ts'
  import TrialCard from './TrialCard.svelte'
  import VerdictScreen from './VerdictScreen.svelte'

  /** A language or a height that a guest chose and then left behind lasts this long. */
  const CHOICES_KEPT_MS = 60_000

  const { place, trying, onchanged }: { place: Place; trying: boolean; onchanged: () => void } = $props()

  const direction = assignment.kioskDirection
  const isExit = direction === 'out'
  const trial = untrack(() => (trying ? new Trial(place.event) : undefined))
  const board = new Board({
    onShow: (outcome) => sounds.play(toneOf(outcome)),
    // Whoever tries it out is looking at the sample phone when the verdict comes.
    isWatched: () => !trial || (!document.hidden && document.hasFocus()),
  })
  const door = untrack(() => new KioskDoor({ place, direction, board, onchanged }))

  const { venue, event, door: settings } = $derived(door.place)
  const reachability = $derived(door.reachability.value)
  const advice = $derived(reachability && !trial ? reachabilityAdvice(reachability, venue) : undefined)

  const asksCredential = $derived(!!settings.credentialQuery)
  const asksAge = $derived(isAgeDoor(settings) ? settings.minimumAge : null)
  const staleLists = $derived(
    door.listsStaleAt && staleListWarning(door.listsStaleAt, event.timeZone, [settings]),
  )

  const sampleLockId = $derived(trial?.openLockId)

  $effect(() => {
    const lockId = sampleLockId
    if (lockId) return untrack(() => door.lendCodeTo(lockId))
  })

  let bar = $state<{ focusStart(): void }>()
  const selfCheckIn = $derived(trial ? undefined : door.selfCheckIn)
  /** A verdict does not cover someone who is at work on the screen. */
  const isInUse = $derived(!!menu.purpose || guest.isTyping)

  function startTyping(): void {
    guest.startTyping()
    board.clear()
  }

  async function stopTyping(): Promise<void> {
    guest.isTyping = false
    await tick()
    bar?.focusStart()
  }

  $effect(() => {
    if (!selfCheckIn) guest.isTyping = false
  })
  $effect.pre(() => {
    const outcome = board.current
    untrack(() => guest.see(!!outcome && outcome.decision !== 'unanswered' && !asksGuest(outcome)))
  })
  $effect(() => {
    if (guest.hasChosen && !board.current) return new Pause(CHOICES_KEPT_MS).watch(() => guest.leave())
  })
  onMount(() => door.start())
</script>

{#snippet guestBar()}
  <GuestBar bind:this={bar} onstart={selfCheckIn && !guest.isTyping ? startTyping : undefined} />
{/snippet}

<Stage bar={guestBar} lowered={guest.isLowered}>
  {#snippet side()}
    {#if trial}
      <TrialCard {trial} doorUri={door.rotation?.uri} phonesReach={!!reachability && !reachability.problem} />
    {/if}
  {/snippet}

  <header>
    <Brand name={settings.name === event.name ? venue.name : `${venue.name} · ${settings.name}`} />
  </header>
  {#if door.service === 'down'}
    <OutOfService />
  {:else}
    <div class={['door', { watched: assignment.current.camera && !guest.isTyping }]}>
      {#if selfCheckIn && guest.isTyping}
        <SelfCheckIn
          settings={selfCheckIn}
          onsubmit={(name, proof) => door.checkInByName(name, proof)}
          oncancel={stopTyping}
        />
      {:else}
        <Invitation
          eventName={event.name}
          whenAndWhere={[datesText(event, getLocale()), event.place].filter(Boolean).join('\n')}
          {isExit}
          {asksCredential}
          {asksAge}
          keyBoundOnly={event.keyBoundOnly}
          isCutOff={!!door.rotation?.isCutOff}
        />
      {/if}
      <DoorCode rotation={door.rotation} {isExit} cornered={!!board.current || guest.isTyping} />
    </div>
    {#if !guest.isTyping}<StaffNotes
        alone={syncNote(door.standing, settings)}
        {advice}
        {staleLists}
        soundBlocked={sounds.blocked}
        clockSetBackMs={door.clockSetBackMs}
      />{/if}
  {/if}
  {#if assignment.current.camera}<KioskCamera covered={guest.isTyping} />{/if}
  {#if board.current && !isInUse}
    {#key board.current.id}
      {#if asksGuest(board.current)}
        <div class="steps" data-verdict-id={board.current.id}>
          <GuestPanel
            byPhone={board.current.takesId}
            oncancel={() => board.clear()}
            ongone={() => (board.clear(), guest.leave())}
          >
            <GuestSteps verdict={board.current} {board} />
          </GuestPanel>
        </div>
      {:else}
        <VerdictScreen {asksCredential} {asksAge} outcome={board.current} timeZone={event.timeZone} />
      {/if}
    {/key}
  {/if}
</Stage>
{#if board.current && isInUse}
  {#key board.current.id}<VerdictBanner
      {asksCredential}
      outcome={board.current}
      timeZone={event.timeZone}
    />{/key}
{/if}

<style>
  header {
    padding: 4cqmin max(6cqmin, 4rem) 0 6cqmin;
    font-size: max(2.8cqmin, 0.9rem);
  }
  .steps {
    position: absolute;
    z-index: 1;
    inset: 0;
    background: var(--wait);
  }
  .door {
    --code-size: min(64cqh, 44cqw);
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr) var(--code-size);
    gap: 6cqmin;
    align-items: center;
    min-height: 0;
    padding: 0 6cqmin;
  }
  @container (orientation: landscape) {
    /* The viewfinder lies below the invitation. */
    .watched > :global(:first-child) {
      margin-bottom: 20cqmin;
    }
  }
  @container (orientation: portrait) {
    .door {
      --code-size: min(78cqw, 44cqh);
      grid-template: auto calc(var(--code-size) + 8cqmin) / minmax(0, 1fr);
      gap: 5cqmin;
      place-content: center;
      justify-items: center;
    }
  }
</style>
