<script lang="ts">
  import { onMount } from 'svelte'
  import { doorLabel } from '../doors.ts'
  import { staff } from '../session.svelte.ts'
  import StaffSteps from '../steps/StaffSteps.svelte'
  import { waitingGuests } from '../steps/waiting-guests.svelte.ts'
  import { sounds } from '../verdicts/sounds.svelte.ts'
  import VerdictBanner from '../verdicts/VerdictBanner.svelte'
  import { listenForScans } from './listen.ts'
  import { deliver, type Read, receiveScans } from './reads.ts'
  import { screenDoor as screen } from './screen-door.svelte.ts'

  const { facesGuests }: { facesGuests: boolean } = $props()

  const outcome = $derived(screen.board.current)
  const door = $derived(screen.door)
  const takesSteps = $derived(!facesGuests && staff.can('door:scan'))

  function onRead(read: Read): void {
    // A banner from before the kiosk's door opened must not lie on top of that door's verdict.
    if (facesGuests) screen.board.clear()
    deliver(read)
  }

  $effect(() => {
    if (!takesSteps) waitingGuests.drop(() => true)
  })
  // The prompt says it already, and the banner would cover its buttons.
  $effect(() => {
    if (outcome && outcome.id === waitingGuests.all[0]?.verdict.id) screen.board.clear()
  })
  onMount(() => receiveScans((read) => void screen.scan(read, facesGuests)))
  onMount(() => listenForScans(onRead))
  onMount(() => sounds.start())
</script>

<!-- Whoever touches the screen wants what lies under the banner. -->
<svelte:window onpointerdown={() => screen.board.clear()} />

<StaffSteps />
{#if outcome}
  {#key outcome.id}
    <VerdictBanner
      {outcome}
      {takesSteps}
      timeZone={door?.event.timeZone ?? 'UTC'}
      where={door && doorLabel(door)}
      asksCredential={!!door?.credentialQuery}
    />
  {/key}
{/if}
