<script lang="ts">
  import Minus from '@lucide/svelte/icons/minus'
  import Pencil from '@lucide/svelte/icons/pencil'
  import Plus from '@lucide/svelte/icons/plus'
  import { crowdingOf } from '../../../shared/door/crowding.ts'
  import type { Door } from '../../../shared/door/doors.ts'
  import Button from '../Button.svelte'
  import Dialog from '../Dialog.svelte'
  import Notice from '../Notice.svelte'
  import { numberText } from '../numbers.ts'
  import { m } from '../paraglide/messages.js'
  import { staff } from '../session.svelte.ts'
  import type { Counter } from './clicker.svelte.ts'
  import CorrectCount from './CorrectCount.svelte'
  import { crowdingText } from './crowding.ts'

  const { door, clicker, isStale }: { door: Door; clicker: Counter; isStale: boolean } = $props()
  const count = $derived(clicker.at(door))
  const warning = $derived(count && crowdingText(count))
  const notes = $derived([door.rules.area, warning, isStale && m.count_stale()].filter(Boolean))
  let isCorrecting = $state(false)
</script>

{#snippet key(change: number, label: string, Icon: typeof Plus)}
  {#if staff.can('door:scan')}
    <!-- It leaves the focus in the search, where a later Enter counts nobody. -->
    <button
      type="button"
      class={['key', { plus: change > 0 }]}
      aria-label={label}
      data-repeatable
      onmousedown={(event) => event.preventDefault()}
      onclick={() => clicker.tap(door, change)}
    >
      <Icon size={30} strokeWidth={2.75} aria-hidden="true" />
    </button>
  {/if}
{/snippet}

<section aria-label={m.count_bar()} class={count && crowdingOf(count)}>
  <div class="figures">
    <p>
      <strong>{count ? numberText(count.inside) : '–'}</strong>
      {#if typeof count?.capacity === 'number'}<span>/ {numberText(count.capacity)}</span>{/if}
      {#if notes.length === 0}<small>{m.count_inside()}</small>{/if}
    </p>
    <small aria-live="polite">{notes.join(' · ')}</small>
  </div>
  {#if staff.can('door:correct')}
    <Button variant="quiet" aria-label={m.count_correct()} onclick={() => (isCorrecting = true)}>
      <Pencil size={18} aria-hidden="true" /><span class="wide">{m.count_correct()}</span>
    </Button>
  {/if}
  {@render key(-1, m.count_out(), Minus)}
  {@render key(1, m.count_in(), Plus)}
</section>
{#if clicker.isStuck}<Notice tone="warning">
    {m.count_unsent({ count: numberText(clicker.unsent) })}
  </Notice>{/if}
{#if clicker.refusal}<Notice tone="error">{m.count_refused({ reason: clicker.refusal })}</Notice>{/if}
<Dialog bind:open={isCorrecting} title={m.count_correct()}>
  <CorrectCount lockId={door.id} ondone={() => (isCorrecting = false)} />
</Dialog>

<style>
  section {
    display: flex;
    gap: 0.4rem;
    align-items: center;
    padding: 0.3rem;
    padding-inline-start: 0.75rem;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    container-type: inline-size;
  }
  .near {
    border-color: var(--warn);
    background: var(--warn-soft);
    color: var(--warn);
  }
  .full,
  .over {
    border-color: var(--deny);
    background: var(--deny-soft);
    color: var(--deny);
  }
  .figures {
    flex: 1;
    min-width: 0;
    font-variant-numeric: tabular-nums;
    line-height: 1.1;
  }
  strong {
    font-size: 1.6rem;
  }
  p span {
    white-space: nowrap;
  }
  small {
    font-size: 0.8rem;
    font-weight: 600;
  }
  .figures > small {
    display: block;
    overflow-wrap: anywhere;
  }
  .key {
    display: grid;
    flex: none;
    place-items: center;
    width: clamp(3.75rem, 21cqw, 7rem);
    height: 3.5rem;
    border: 2px solid var(--brand);
    border-radius: 0.85rem;
    background: var(--surface);
    color: var(--brand);
    cursor: pointer;
    touch-action: manipulation;
    user-select: none;
  }
  .plus {
    background: var(--brand);
    color: var(--on-brand);
  }
  .key:active {
    filter: brightness(0.85);
  }
  @container (width < 42rem) {
    .wide {
      display: none;
    }
  }
</style>
