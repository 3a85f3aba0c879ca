<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye'
  import LogOut from '@lucide/svelte/icons/log-out'
  import Button from '../ui/Button.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { isLook, type Outcome, toneOf } from '../ui/verdicts/board.svelte.ts'
  import FieldList from '../ui/verdicts/FieldList.svelte'
  import { ICONS } from '../ui/verdicts/icons.ts'
  import { fieldsOf, guestName, isSeasonPass, verdictLabel, wordingOf } from '../ui/verdicts/wording.ts'
  import { adviceOn } from './advice.ts'
  import { phone } from './engine/phone.svelte.ts'
  import type { Post } from './post.svelte.ts'
  import Undo from './Undo.svelte'

  /** A touch keeps the verdict, for whoever is still reading it. */
  const TOUCHED_HOLD_MS = 8000

  const { post, outcome }: { post: Post; outcome: Outcome } = $props()

  const verdict = $derived(outcome.decision === 'unanswered' ? undefined : outcome)
  const { headline, detail } = $derived(
    wordingOf(outcome, post.door.event.timeZone, post.asksCredential(), true),
  )
  const pass = $derived(verdict?.pass)
  const name = $derived(pass ? guestName(pass) : verdict?.holderName)
  const advice = $derived(adviceOn(outcome))
  const look = $derived(isLook(outcome))
  const isExit = $derived(verdict?.decision === 'admit' && verdict.direction === 'out')
  const Icon = $derived(look ? Eye : isExit ? LogOut : ICONS[toneOf(outcome)])
  const remarks = $derived([look && m.desk_not_counted(), verdict?.alone && m.door_decided_alone()])
  const isUnreadable = $derived(!verdict && phone.isAlone && post.asksCredential())
</script>

<svelte:window onpointerdown={() => post.board.keep(TOUCHED_HOLD_MS)} />

<div
  class={['verdict', toneOf(outcome), { look, isExit }]}
  data-verdict-id={outcome.id}
  data-decision={outcome.decision}
  data-reason={verdict?.reason}
>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="words" role="alert" tabindex="0">
    <div class="head">
      <Icon strokeWidth={3} aria-hidden="true" />
      <h2>{verdict?.notInside ? verdictLabel(verdict) : headline}</h2>
    </div>
    <div class="body">
      {#if name}<p class="name"><bdi>{name}</bdi></p>{/if}
      {#if verdict && (pass?.tier || isSeasonPass(verdict))}
        <p class="tiers">
          {#if pass?.tier}<span>{pass.tier}</span>{/if}
          {#if isSeasonPass(verdict)}<span>{m.desk_season_pass()}</span>{/if}
        </p>
      {/if}
      {#if advice}
        <p>{isUnreadable ? m.door_card_needs_contact() : detail}</p>
        <p class="advice">{m[`door_do_${advice}`]()}</p>
      {/if}
      {#if verdict?.note}<p class="note">{verdict.note}</p>{/if}
      {#if verdict}<FieldList facts={fieldsOf(verdict)} />{/if}
      {#each remarks.filter(Boolean) as remark (remark)}<small>{remark}</small>{/each}
    </div>
  </div>
  <div class="actions">
    {#if verdict && pass && verdict.reason !== 'wrong_event'}
      {#if verdict.party || advice}
        <Button onclick={() => post.open(pass.id, verdict)}>
          {verdict.party && !advice ? m.desk_party(verdict.party) : m.desk_fix_open()}
        </Button>
      {/if}
      <Undo {post} {verdict} />
    {:else if advice}
      <Button onclick={() => post.go('search')}>{m.desk_fix_search()}</Button>
    {/if}
    <Button variant="primary" onclick={() => post.board.clear()}>{m.door_next()}</Button>
  </div>
</div>

<style>
  /* Above dialogs, which turn taps off for the rest of the page. */
  .verdict {
    --colour: #7a4a00;
    z-index: 20;
    display: grid;
    grid-area: 1 / 1 / -1 / -1;
    grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
    color: #fff;
    background: var(--colour);
    overflow-wrap: anywhere;
    pointer-events: auto;
  }
  .admit {
    --colour: #0b7a43;
  }
  .deny {
    --colour: #c0202e;
  }
  .wait {
    --colour: #155a96;
  }
  /* Green is only for a guest who may come in now. */
  .isExit {
    --colour: #3d4566;
  }
  .look.admit {
    --colour: #6b21a8;
  }
  .words,
  .head,
  .body {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: clamp(0.35rem, 1.5dvh, 0.9rem);
    align-content: safe center;
    text-align: center;
  }
  .words {
    padding: 0.75rem 1rem;
    overflow: auto;
    outline-offset: -3px;
    /* Two verdicts of one colour must not look like one. */
    animation: arrive 0.18s ease-out;
  }
  .head > :global(svg) {
    justify-self: center;
    width: clamp(3.5rem, 15dvh, 9rem);
    height: auto;
    padding: clamp(0.7rem, 3dvh, 1.75rem);
    border-radius: 50%;
    color: var(--colour);
    background: #fff;
  }
  h2 {
    font-size: clamp(1.75rem, 10vmin, 3.25rem);
    font-weight: 800;
    line-height: 1.1;
  }
  p {
    font-size: clamp(1rem, 4.8vmin, 1.3rem);
    line-height: 1.3;
  }
  .name {
    font-size: clamp(1.4rem, 8vmin, 2.5rem);
    font-weight: 700;
    line-height: 1.15;
  }
  .tiers span {
    display: inline-block;
    padding: 0.15em 0.8em;
    border-radius: 1em;
    color: var(--colour);
    background: #fff;
    font-weight: 700;
  }
  .advice,
  .note {
    padding: 0.5rem 0.75rem;
    border-radius: var(--radius);
    background: rgb(0 0 0 / 30%);
    font-weight: 700;
  }
  .note {
    color: #14172b;
    background: #ffc857;
  }
  .body > :global(dl) {
    justify-content: center;
  }
  .body :global(dd) {
    font-size: clamp(1.1rem, 6vmin, 1.6rem);
  }
  .actions {
    --brand: #fff;
    --on-brand: #14172b;
    --surface: rgb(0 0 0 / 30%);
    --line: rgb(255 255 255 / 60%);
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
    padding: 0.5rem 0.75rem 0.75rem;
  }
  .actions > :global(button) {
    flex: 1 1 auto;
    min-height: 3.5rem;
    font-size: 1.1rem;
  }
  @keyframes arrive {
    from {
      scale: 0.9;
    }
  }
  @media (orientation: portrait) {
    .actions > :global(.primary) {
      flex-basis: 100%;
    }
  }
  @media (orientation: landscape) and (width >= 32rem) {
    .words {
      grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
      align-items: center;
    }
  }
  @media (prefers-reduced-motion) {
    .words {
      animation: none;
    }
  }
</style>
