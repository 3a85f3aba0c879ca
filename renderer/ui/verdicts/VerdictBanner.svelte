<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye'
  import { m } from '../paraglide/messages.js'
  import { isLook, type Outcome, toneOf } from './board.svelte.ts'
  import FieldList from './FieldList.svelte'
  import { ICONS } from './icons.ts'
  import { fieldsOf, isSeasonPass, wordingOf } from './wording.ts'

  interface Props {
    outcome: Outcome
    timeZone: string
    asksCredential: boolean
    where?: string
    /** Staff at this screen can answer the guest's steps. */
    takesSteps?: boolean
  }

  const { outcome, timeZone, asksCredential, where, takesSteps = false }: Props = $props()
  const { headline, detail, tier, advice } = $derived(
    wordingOf(outcome, timeZone, asksCredential, takesSteps),
  )
  const verdict = $derived(outcome.decision === 'unanswered' ? undefined : outcome)
  const look = $derived(isLook(outcome))
  const Icon = $derived(look ? Eye : ICONS[toneOf(outcome)])
</script>

<div
  class={['banner', { look, wait: toneOf(outcome) === 'wait' }]}
  role="alert"
  data-verdict-id={outcome.id}
  data-decision={outcome.decision}
>
  <Icon strokeWidth={3} aria-hidden="true" />
  <div>
    {#if look}<p>{m.desk_not_counted()}</p>{/if}
    <h2>{headline}</h2>
    {#if detail}<p class="detail">
        {detail}
        {#if tier}<span>{tier}</span>{/if}
        {#if verdict && isSeasonPass(verdict)}<span>{m.desk_season_pass()}</span>{/if}
      </p>{/if}
    {#if verdict}<div class="fields"><FieldList facts={fieldsOf(verdict)} /></div>{/if}
    {#if verdict?.party}<p class="detail">{m.desk_party(verdict.party)}</p>{/if}
    {#if 'note' in outcome && outcome.note}<p class="note">{outcome.note}</p>{/if}
    <!-- A verdict's advice sends guests to the staff who are reading this. -->
    {#if outcome.decision === 'unanswered'}<p>{advice}</p>{/if}
    {#if where}<p>{where}</p>{/if}
  </div>
</div>

<style>
  /* Above dialogs, and never in the way of a click. */
  .banner {
    --colour: var(--warn);
    position: fixed;
    z-index: 20;
    inset: auto 0 1rem;
    display: flex;
    gap: 1.25rem;
    align-items: center;
    width: min(44rem, 100vw - 1.5rem);
    margin: auto;
    padding: 1.25rem 1.5rem;
    border-radius: var(--radius-large);
    color: #fff;
    background: var(--colour);
    box-shadow: 0 12px 40px rgb(16 19 42 / 45%);
    overflow-wrap: anywhere;
    pointer-events: none;
    animation: rise 0.2s ease-out;
  }
  [data-decision='admit'] {
    --colour: var(--admit);
  }
  [data-decision='deny'] {
    --colour: var(--deny);
  }
  .banner.wait {
    --colour: var(--wait);
  }
  /* Never green, which would wave the guest through. */
  .look[data-decision='admit'] {
    --colour: var(--night);
  }
  .fields:has(:global(dl)) {
    max-height: 25dvh;
    margin: 0.4rem 0;
    overflow: hidden;
  }
  .note {
    max-height: 30dvh;
    margin: 0.4rem 0;
    padding: 0.4rem 0.75rem;
    overflow: hidden;
    border-radius: var(--radius);
    color: var(--ink);
    background: var(--warn-soft);
    font-weight: 600;
  }
  .banner :global(svg) {
    flex: none;
    width: clamp(3.5rem, 12vw, 5.5rem);
    height: auto;
    padding: 0.8rem;
    border-radius: 50%;
    color: var(--colour);
    background: #fff;
  }
  h2 {
    font-size: clamp(1.5rem, 6vw, 2.25rem);
    font-weight: 800;
  }
  .detail {
    font-size: clamp(1.1rem, 4vw, 1.5rem);
    font-weight: 600;
  }
  span {
    padding: 0.1em 0.6em;
    border-radius: 0.8em;
    color: var(--colour);
    background: #fff;
    font-size: 0.75em;
    display: inline-block;
  }
  @media (prefers-reduced-motion) {
    .banner {
      animation: none;
    }
  }
  @keyframes rise {
    from {
      translate: 0 1.5rem;
    }
  }
</style>
