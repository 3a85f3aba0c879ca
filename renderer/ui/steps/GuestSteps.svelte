<script lang="ts">
  import { onMount, untrack } from 'svelte'
  import type { Answers } from '../../../shared/door/steps.ts'
  import type { ScanAnswer } from '../../../shared/door/verdict.ts'
  import { m } from '../paraglide/messages.js'
  import { printBadgeOnAdmission } from '../print/badges.ts'
  import { reasonLabel } from '../reasons.ts'
  import { kiosk } from '../session.svelte.ts'
  import type { Board } from '../verdicts/board.svelte.ts'
  import { Scans } from '../verdicts/scans.ts'
  import { guestsSteps } from './guest-steps.ts'
  import IdCode from './IdCode.svelte'
  import { MINUTES_TO_ANSWER } from './limits.ts'
  import StepPrompt from './StepPrompt.svelte'

  /**
   * `verdict` is what the board shows. It stays there, so the next guest's scan replaces this prompt. The screen clears
   * the board when its guest has gone.
   */
  const { verdict, board }: { verdict: ScanAnswer; board: Board } = $props()

  const asked = untrack(() => verdict)
  const steps = guestsSteps(asked)
  const age = asked.steps?.find(({ minimumAge }) => minimumAge)?.minimumAge

  async function onanswers(answers: Answers): Promise<void> {
    const turn = board.nextTurn()
    const next = await new Scans().answer(kiosk, asked, answers).catch((cause: unknown) => {
      throw new Error(m.asking_failed(), { cause })
    })
    turn(next)
    printBadgeOnAdmission(next)
  }

  onMount(() => board.keep(MINUTES_TO_ANSWER * 60_000))
</script>

<h2><bdi>{asked.pass?.name || asked.holderName || reasonLabel('step_needed')}</bdi></h2>
{#if steps.length === 0 && age}
  <h3>{m.asking_id_title({ age })}</h3>
  <div><IdCode session={kiosk} verdict={asked} onverdict={(next) => board.show(next)} /></div>
  <p>{m.asking_id_or_staff()}</p>
{:else}
  <StepPrompt {steps} eventId={asked.eventId} {onanswers} />
{/if}

<style>
  h2 {
    color: var(--wait);
    font-size: 1.25em;
    overflow-wrap: anywhere;
  }
  h3 {
    font-size: 1.5em;
  }
  div {
    --id-code-size: 44cqmin;
  }
  p {
    font-weight: 600;
  }
</style>
