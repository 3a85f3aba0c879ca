<script lang="ts">
  import { onMount } from 'svelte'
  import { doorLabel } from '../doors.ts'
  import { sounds } from '../verdicts/sounds.svelte.ts'
  import VerdictBanner from '../verdicts/VerdictBanner.svelte'
  import { listenForScans } from './listen.ts'
  import { deliver, type Read, receiveScans } from './reads.ts'
  import { screenDoor as screen } from './screen-door.svelte.ts'

  const { facesGuests }: { facesGuests: boolean } = $props()

  const outcome = $derived(screen.board.current)
  const door = $derived(screen.door)

  function onRead(read: Read): void {
    // A banner from before the kiosk's door opened must not lie on top of that door's verdict.
    if (facesGuests) screen.board.clear()
    deliver(read)
  }

  onMount(() => receiveScans((read) => void screen.scan(read, facesGuests)))
  onMount(() => listenForScans(onRead))
  onMount(() => sounds.start())
</script>

<!-- Whoever touches the screen wants what lies under the banner. -->
<svelte:window onpointerdown={() => screen.board.clear()} />

{#if outcome}
  {#key outcome.id}
    <VerdictBanner
      {outcome}
      timeZone={door?.event.timeZone ?? 'UTC'}
      where={door && doorLabel(door)}
      asksCredential={!!door?.credentialQuery}
    />
  {/key}
{/if}
