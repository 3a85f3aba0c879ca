<script lang="ts">
  import type { AGE_STEP_ID, KeptAnswer } from '../../shared/door/steps.ts'
  import More from '../ui/More.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import Amount from '../ui/steps/Amount.svelte'
  import SignatureImage from '../ui/steps/SignatureImage.svelte'
  import { clockTime } from '../ui/time.ts'
  import type { Desk } from './desk.svelte.ts'

  const AGE: typeof AGE_STEP_ID = 'age'

  const { desk, answers }: { desk: Desk; answers: KeptAnswer[] } = $props()
  const id = $props.id()

  function questionOf({ stepId, kind, text }: KeptAnswer): string {
    if (stepId === AGE) return m.steps_minimum_age()
    return kind === 'waiver' ? m.steps_kind_waiver() : text
  }

  function answerOf({ stepId, kind, value, signature }: KeptAnswer): string {
    if (kind === 'confirm') return stepId === AGE ? m.steps_id_seen() : m.steps_confirmed()
    if (kind === 'payment')
      return value === 'cash' || value === 'card' ? m[`steps_paid_${value}`]() : m.steps_paid()
    if (value === true) return signature ? m.steps_signed() : m.steps_accepted()
    return kind === 'waiver' ? m.steps_signed_as({ name: value }) : value
  }
</script>

<div class="answers" role="group" aria-labelledby={id}>
  <h3 {id}>{m.steps_answers()}</h3>
  <ul>
    {#each answers as answer (answer.id)}
      {@const { kind, text, signature, amount, at, by, byGuest, lockId, eventId, undone } = answer}
      <li>
        <span><bdi>{questionOf(answer)}</bdi></span>
        <strong class={{ undone }}>
          <bdi>{answerOf(answer)}</bdi>{#if amount}&nbsp;· <Amount {amount} {eventId} />{/if}
        </strong>
        {#if signature}<div class="signature"><SignatureImage {signature} /></div>{/if}
        <small>
          {[
            clockTime(at, desk.timeZone),
            desk.doorName(lockId),
            byGuest ? m.steps_by_guest() : by,
            undone && m.steps_undone(),
          ]
            .filter(Boolean)
            .join(' · ')}
        </small>
        {#if kind === 'waiver'}<More label={m.steps_accepted_text()}><p dir="auto">{text}</p></More>{/if}
      </li>
    {/each}
  </ul>
</div>

<style>
  .answers {
    padding-top: 1rem;
    border-top: 1px solid var(--line);
  }
  h3 {
    font-size: 1rem;
  }
  ul {
    margin: 0;
    padding: 0;
  }
  li {
    display: grid;
    margin-top: 0.6rem;
    overflow-wrap: anywhere;
  }
  span,
  small {
    font-size: 0.875rem;
  }
  small {
    color: var(--ink-soft);
  }
  .undone {
    text-decoration: line-through;
  }
  .signature {
    max-width: 15rem;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  p {
    white-space: pre-line;
  }
</style>
