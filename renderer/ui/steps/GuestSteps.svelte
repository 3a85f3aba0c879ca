<script lang="ts">
  import { onMount, untrack } from 'svelte'
  import type { Answers } from '../../../shared/door/steps.ts'
  import type { ScanAnswer } from '../../../shared/door/verdict.ts'
  import Notice from '../Notice.svelte'
  import { m } from '../paraglide/messages.js'
  import { printBadgeOnAdmission } from '../print/badges.ts'
  import { reasonLabel } from '../reasons.ts'
  import { kiosk } from '../session.svelte.ts'
  import type { Board } from '../verdicts/board.svelte.ts'
  import { Scans } from '../verdicts/scans.ts'
  import { guestsSteps } from './guest-steps.ts'
  import StepPrompt from './StepPrompt.svelte'
  import type { Keys } from './TypedAnswer.svelte'

  const PAUSE_MS = 60_000
  /** Someone who is still reading gets this long to say so. */
  const WARNING_MS = 20_000

  /** `verdict` is what the board shows. It stays there, so the next guest's scan replaces this prompt. */
  const { verdict, board, keys }: { verdict: ScanAnswer; board: Board; keys?: Keys } = $props()

  const asked = untrack(() => verdict)
  const id = $props.id()
  let isQuiet = $state(false)
  let warning: ReturnType<typeof setTimeout> | undefined

  function stay(): void {
    if (board.current?.id !== asked.id) return
    board.keep(PAUSE_MS)
    isQuiet = false
    clearTimeout(warning)
    warning = setTimeout(() => (isQuiet = true), PAUSE_MS - WARNING_MS)
  }

  async function onanswers(answers: Answers): Promise<void> {
    const turn = board.nextTurn()
    const next = await new Scans().answer(kiosk, asked, answers).catch((cause: unknown) => {
      throw new Error(m.asking_failed(), { cause })
    })
    turn(next)
    printBadgeOnAdmission(next)
  }

  onMount(() => {
    stay()
    return () => clearTimeout(warning)
  })
</script>

<svelte:window onpointerdowncapture={stay} onkeydowncapture={stay} onscrollcapture={stay} />

<div class="backdrop" data-verdict-id={asked.id}>
  <section aria-labelledby={id}>
    <h2 {id}><bdi>{asked.pass?.name || asked.holderName || reasonLabel('step_needed')}</bdi></h2>
    <StepPrompt steps={guestsSteps(asked)} {keys} {onanswers} oncancel={() => board.clear()} />
  </section>
  {#if isQuiet}<div class="quiet"><Notice tone="warning">{m.asking_still_there()}</Notice></div>{/if}
</div>

<style>
  /* The door's QR code keeps its corner for the next guest. The card is low, within reach from a wheelchair. */
  .backdrop {
    position: absolute;
    z-index: 1;
    inset: 0;
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    place-items: end center;
    padding-block: 3cqmin;
    padding-inline: 3cqmin 43cqmin;
    background: var(--wait);
    font-size: max(1rem, 2.3cqmin);
  }
  section {
    width: min(100%, 36em);
    max-height: 100%;
    padding: 1.25em 1.5em 0.75em;
    overflow: auto;
    border-radius: var(--radius-large);
    color: var(--ink);
    background: var(--surface);
  }
  section :global(:focus-visible) {
    outline-color: var(--brand);
  }
  h2 {
    margin-block-end: 0.4em;
    color: var(--wait);
    font-size: 1.25em;
    overflow-wrap: anywhere;
  }
  .quiet {
    position: absolute;
    inset-block-start: 3cqmin;
    inset-inline: 3cqmin;
  }
  @container (orientation: portrait) {
    .backdrop {
      padding-block-end: 44cqmin;
      padding-inline: 3cqmin;
    }
  }
</style>
