<script lang="ts">
  import { onMount, untrack } from 'svelte'
  import Brand from '../ui/Brand.svelte'
  import { reachabilityAdvice } from '../ui/reachability.ts'
  import { Board } from './board.svelte.ts'
  import { Door } from './door.svelte.ts'
  import DoorCode from './DoorCode.svelte'
  import Invitation from './Invitation.svelte'
  import OutOfService from './OutOfService.svelte'
  import type { Place } from './place.ts'
  import { Sounds } from './sounds.svelte.ts'
  import StaffNotes from './StaffNotes.svelte'
  import Stage from './Stage.svelte'
  import { Trial } from './trial.svelte.ts'
  import TrialCard from './TrialCard.svelte'
  import VerdictScreen from './VerdictScreen.svelte'

  const { place, trying }: { place: Place; trying: boolean } = $props()

  const trial = untrack(() => (trying ? new Trial(place.event.id) : undefined))
  const sounds = new Sounds()
  const board = new Board({
    onShow(outcome) {
      sounds.play(outcome.decision)
      trial?.notice(outcome)
    },
    // Whoever tries it out is looking at the sample phone when the verdict comes.
    isWatched: () => !trial || (!document.hidden && document.hasFocus()),
  })
  const door = untrack(() => new Door(place, board))

  const { venue, event, lock } = $derived(door.place)
  const reachability = $derived(door.reachability.value)
  const advice = $derived(reachability && !trial ? reachabilityAdvice(reachability, venue) : undefined)

  onMount(() => door.start())
  onMount(() => sounds.start())
</script>

<Stage>
  {#snippet side()}
    {#if trial}
      <TrialCard {trial} doorUri={door.rotation?.uri} phonesReach={!!reachability && !reachability.problem} />
    {/if}
  {/snippet}

  <header><Brand name="{venue.name} · {lock.name}" /></header>
  {#if door.service === 'down'}
    <OutOfService />
  {:else}
    <div class="door">
      <Invitation eventName={event.name} />
      <DoorCode rotation={door.rotation} cornered={!!board.current} />
    </div>
    <StaffNotes {advice} soundBlocked={sounds.blocked} />
  {/if}
  {#if board.current}
    {#key board.current.id}<VerdictScreen outcome={board.current} timeZone={event.timeZone} />{/key}
  {/if}
</Stage>

<style>
  header {
    padding: 4cqmin max(6cqmin, 4rem) 0 6cqmin;
    font-size: max(2.8cqmin, 0.9rem);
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
