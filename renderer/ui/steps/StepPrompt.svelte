<script lang="ts">
  import type { Snippet } from 'svelte'
  import type { Answer, Answers, OpenStep } from '../../../shared/door/steps.ts'
  import { Action } from '../action.svelte.ts'
  import Button from '../Button.svelte'
  import Notice from '../Notice.svelte'
  import { m } from '../paraglide/messages.js'
  import Amount from './Amount.svelte'
  import TypedAnswer from './TypedAnswer.svelte'
  import WaiverAnswer from './WaiverAnswer.svelte'
  import { headingOf } from './wording.ts'

  interface Props {
    steps: OpenStep[]
    /** It gives a payment its currency. */
    eventId: string
    /** Gets all answers after the last step. What it throws is shown, and the answers stay. */
    onanswers: (answers: Answers) => Promise<void>
    /** Left out where the screen has its own way out. */
    oncancel?: () => void
    /** Another way to answer the step `age`. */
    byId?: Snippet
  }

  const { steps, eventId, onanswers, oncancel, byId }: Props = $props()

  const id = $props.id()
  const action = new Action()
  const answers: Answers = {}
  let place = $state(0)
  const step = $derived(steps[place])
  const stepId = $derived(step?.id)

  function onanswer(answer: Answer): void {
    if (!step || action.busy) return
    answers[step.id] = answer
    if (place < steps.length - 1) place++
    else void action.run(() => onanswers({ ...answers }))
  }

  function tapsOf({ kind, choices = [] }: OpenStep): [label: string, answer: Answer][] {
    if (kind === 'confirm') return [[m.steps_confirm(), true]]
    if (kind === 'payment') return (['cash', 'card'] as const).map((way) => [m[`steps_paid_${way}`](), way])
    return choices.map((choice) => [choice, choice])
  }

  /** The heading takes the focus, and never a button, which a scanner's Enter would press. */
  function takeFocus(heading: HTMLElement): void {
    if (!heading.parentElement?.contains(document.activeElement)) heading.focus()
  }
</script>

{#if step}
  {#key stepId}
    {@const taps = tapsOf(step)}
    <div class="prompt" aria-busy={action.busy}>
      {#if steps.length > 1}<p>{m.asking_progress({ number: place + 1, count: steps.length })}</p>{/if}
      <h3 {id} tabindex="-1" {@attach takeFocus}><bdi>{headingOf(step)}</bdi></h3>
      {#if step.amount}<strong><Amount amount={step.amount} {eventId} /></strong>{/if}
      {#if step.kind === 'waiver'}
        <WaiverAnswer text={step.text} {onanswer} />
      {:else if taps.length > 0}
        <div class="taps">
          {#each taps as [label, answer], index (index)}
            <Button variant="primary" large onclick={() => onanswer(answer)}>{label}</Button>
          {/each}
        </div>
      {:else}
        <TypedAnswer about={id} label={m.asking_answer()} submitLabel={m.asking_continue()} {onanswer} />
      {/if}
      {#if step.minimumAge}{@render byId?.()}{/if}
      {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
      <div class="leave">
        {#if place > 0}
          <Button variant="quiet" disabled={action.busy} onclick={() => place--}>{m.asking_back()}</Button>
        {/if}
        {#if oncancel}<Button variant="quiet" onclick={oncancel}>{m.steps_not_now()}</Button>{/if}
      </div>
    </div>
  {/key}
{/if}

<style>
  .prompt {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.7em;
    overflow-wrap: anywhere;
  }
  .prompt :global(.large) {
    min-height: 3em;
    padding-inline: 0.75em;
    font-size: 1.125em;
  }
  p {
    color: var(--ink-soft);
  }
  h3 {
    outline: none;
    font-size: 1.5em;
    white-space: pre-line;
  }
  strong {
    font-size: 2.25em;
    line-height: 1.1;
  }
  .taps {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5em;
  }
  .taps > :global(button) {
    flex: 1 1 auto;
    min-width: 28%;
  }
  .leave {
    display: flex;
    justify-content: space-around;
  }
</style>
