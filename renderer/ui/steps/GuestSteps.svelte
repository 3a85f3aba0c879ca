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
  import { MINUTES_TO_ANSWER } from './limits.ts'
  import StepPrompt from './StepPrompt.svelte'

  /**
   * `verdict` is what the board shows. It stays there, so the next guest's scan replaces this prompt. The screen clears
   * the board when its guest has gone.
   */
  const { verdict, board }: { verdict: ScanAnswer; board: Board } = $props()

  const asked = untrack(() => verdict)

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
<StepPrompt steps={guestsSteps(asked)} eventId={asked.eventId} {onanswers} />

<style>
  h2 {
    color: var(--wait);
    font-size: 1.25em;
    overflow-wrap: anywhere;
  }
</style>
