<script lang="ts">
  import { m } from '../ui/paraglide/messages.js'
  import { type Outcome, toneOf } from '../ui/verdicts/board.svelte.ts'
  import { ICONS } from '../ui/verdicts/icons.ts'
  import { type Wording, wordingOf } from '../ui/verdicts/wording.ts'

  /** More cannot be read in the seconds for which a verdict shows. */
  const MAX_FIELDS = 4

  const {
    outcome,
    timeZone,
    asksCredential,
    asksAge,
  }: { outcome: Outcome; timeZone: string; asksCredential: boolean; asksAge: number | null } = $props()
  const { headline, detail, tier, advice } = $derived.by((): Wording =>
    asksAge && outcome.decision === 'deny' && outcome.reason === 'query_not_met'
      ? { headline: m.asking_id_not_proved({ age: asksAge }), advice: m.asking_id_or_staff() }
      : wordingOf(outcome, timeZone, asksCredential),
  )
  const fields = $derived(
    Object.entries(('pass' in outcome && outcome.pass?.screenFields) || {}).slice(0, MAX_FIELDS),
  )
  const Icon = $derived(ICONS[toneOf(outcome)])
</script>

<div
  class={{ wait: toneOf(outcome) === 'wait' }}
  role="alert"
  data-verdict-id={outcome.id}
  data-decision={outcome.decision}
>
  <Icon strokeWidth={3} aria-hidden="true" />
  <h2 class={{ long: headline.length > 14 }}>{headline}</h2>
  {#if detail}<p class={['detail', { name: !advice && detail.length < 40 }]}><bdi>{detail}</bdi></p>{/if}
  {#if tier}<p class="tier">{tier}</p>{/if}
  {#if fields.length > 0}
    <dl>
      {#each fields as [label, text] (label)}
        <dt>{label}</dt>
        <dd><bdi>{text}</bdi></dd>
      {/each}
    </dl>
  {/if}
  {#if advice}<p class="advice">{advice}</p>{/if}
</div>

<style>
  div {
    --colour: var(--warn);
    position: absolute;
    z-index: 1;
    inset: 0;
    display: flex;
    flex-direction: column;
    gap: 2.4cqmin;
    align-items: flex-start;
    justify-content: center;
    padding-block: 4cqmin calc(4cqmin + var(--bar-height));
    padding-inline: 8cqmin 43cqmin;
    background: var(--colour);
    line-height: 1.18;
    overflow-wrap: anywhere;
  }
  /* The flash and the growing icon tell a second verdict from a first of the same kind.
     Both change only opacity or transform, so that no frame has to be drawn anew. */
  div::before {
    position: absolute;
    z-index: -1;
    inset: 0;
    background: #000;
    opacity: 0;
    animation: flash 0.3s ease-out;
    content: '';
  }
  [data-decision='admit'] {
    --colour: var(--admit);
  }
  [data-decision='deny'] {
    --colour: var(--deny);
  }
  div.wait {
    --colour: var(--wait);
  }
  div :global(svg) {
    flex: none;
    width: 25cqmin;
    height: 25cqmin;
    padding: 4cqmin;
    border-radius: 50%;
    color: var(--colour);
    background: #fff;
    animation: grow 0.3s ease-out;
  }
  h2 {
    font-size: min(17cqmin, 9cqw);
    font-weight: 800;
    line-height: 1.05;
    letter-spacing: -0.03em;
  }
  h2.long {
    font-size: min(11cqmin, 6.5cqw);
  }
  p {
    display: -webkit-box;
    overflow: hidden;
    font-size: min(6cqmin, 4cqw);
    text-wrap: balance;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 3;
    line-clamp: 3;
  }
  /* Arabic letters differ by dots far below the line, which the clamp would cut off. */
  p:lang(ar),
  p:has(:dir(rtl)) {
    line-height: 1.6;
  }
  .name {
    font-size: min(10cqmin, 6cqw);
    font-weight: 600;
  }
  dl {
    display: grid;
    flex: none;
    grid-template-columns: fit-content(40%) minmax(0, auto);
    gap: 0.5cqmin 2.5cqmin;
    max-width: 100%;
    margin: 0;
    font-size: 4.2cqmin;
    text-align: start;
  }
  dt,
  dd {
    margin: 0;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  dd {
    font-weight: 700;
  }
  div:has(dl) :global(svg) {
    width: 16cqmin;
    height: 16cqmin;
    padding: 2.5cqmin;
  }
  .tier {
    padding: 0.2em 0.7em;
    border-radius: 0.8em;
    color: var(--colour);
    background: #fff;
  }
  .tier,
  .advice {
    font-weight: 700;
  }
  @container (orientation: portrait) {
    div {
      gap: 3cqmin;
      align-items: center;
      padding: 5cqmin 5cqmin calc(44cqmin + var(--bar-height));
      text-align: center;
    }
    div :global(svg) {
      width: 19cqh;
      height: 19cqh;
    }
    h2 {
      font-size: 13.5cqw;
    }
    h2.long,
    .name {
      font-size: 9.5cqw;
    }
    p {
      font-size: 5.6cqw;
    }
  }
  @media (prefers-reduced-motion) {
    div :global(svg) {
      animation: none;
    }
  }
  @keyframes flash {
    from {
      opacity: 0.45;
    }
  }
  @keyframes grow {
    from {
      transform: scale(0.5);
    }
  }
</style>
