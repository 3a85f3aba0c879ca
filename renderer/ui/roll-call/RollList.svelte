<script lang="ts">
  import Check from '@lucide/svelte/icons/check'
  import { untrack } from 'svelte'
  import type { Person } from '../../../shared/roll-call/roll-call.ts'
  import Button from '../Button.svelte'
  import { numberText } from '../numbers.ts'
  import { m } from '../paraglide/messages.js'
  import { getLocale } from '../paraglide/runtime.js'
  import { clockTime } from '../time.ts'
  import { indexOf, search } from './name-index.ts'

  const VIEWS = ['missing', 'safe'] as const
  const PAGE = 100

  interface Props {
    people: Person[]
    /** How many more were counted without a name. Below zero, that many left unscanned. */
    unnamed: number
    timeZone: string
    /** Without it, the list can only be read. */
    ontick?: (passId: string, safe: boolean) => void
  }

  const { people, unnamed, timeZone, ontick }: Props = $props()

  const safeIds = (): Set<string> => new Set(people.flatMap(({ id, safe }) => (safe ? id : [])))

  let view = $state<(typeof VIEWS)[number]>('missing')
  let query = $state('')
  let limit = $state(PAGE)
  /** A row that vanished by itself would put the next name under a finger. So rows move only when asked to. */
  let wasSafe = $state.raw(untrack(safeIds))

  const byId = $derived(new Map(people.map((person) => [person.id, person])))
  // A tick leaves this text as it is, so thousands of names are not sorted again.
  const names = $derived(people.map(({ id, name }) => id + name).join())
  const index = $derived(names ? untrack(() => indexOf(people, getLocale())) : [])
  const safeCount = $derived(people.filter(({ safe }) => safe).length)
  const counts = $derived({ missing: people.length - safeCount, safe: safeCount })
  const isInView = ({ id, safe }: Person): boolean =>
    view === 'safe' ? !!safe || wasSafe.has(id) : !safe || !wasSafe.has(id)
  const found = $derived(search(index, query).flatMap((id) => byId.get(id) ?? []))
  const shown = $derived(query.trim() ? found : found.filter(isInView))
  const canTidy = $derived(view === 'missing' && !query.trim() && shown.length > counts.missing)

  function show(chosen: typeof view): void {
    view = chosen
    query = ''
    limit = PAGE
    wasSafe = safeIds()
  }

  function toggle({ id, safe }: Person): void {
    if (safe && view === 'missing') wasSafe = new Set([...wasSafe].filter((other) => other !== id))
    if (safe && view === 'safe') wasSafe = new Set([...wasSafe, id])
    ontick?.(id, !safe)
  }
</script>

<div class="roll">
  <div class="views">
    {#each VIEWS as name (name)}
      <button type="button" class={name} aria-pressed={view === name} onclick={() => show(name)}>
        <strong>{numberText(counts[name])}</strong>
        {m[`roll_${name}`]()}
      </button>
    {/each}
  </div>
  {#if unnamed !== 0}
    {@const count = numberText(Math.abs(unnamed))}
    <p class="unnamed">{unnamed > 0 ? m.roll_unnamed({ count }) : m.roll_left_unscanned({ count })}</p>
  {/if}
  <div class="tools">
    <input
      class="control"
      type="search"
      autocomplete="off"
      aria-label={m.roll_search()}
      placeholder={m.roll_search()}
      bind:value={query}
    />
    {#if ontick}<Button disabled={!canTidy} onclick={() => show(view)}>{m.roll_tidy()}</Button>{/if}
  </div>
  <div class="names">
    {#each shown.slice(0, limit) as person (person.id)}
      {@const { name, tier, safe } = person}
      <button
        type="button"
        role="checkbox"
        aria-checked={!!safe}
        aria-disabled={!ontick}
        onclick={() => ontick && toggle(person)}
      >
        <span class="box">
          {#if safe}<Check size={20} strokeWidth={3} aria-hidden="true" />{/if}
        </span>
        <span>
          <bdi>{name || m.roll_erased()}</bdi>
          <small>{[tier, safe?.by, safe && clockTime(safe.at, timeZone)].filter(Boolean).join(' · ')}</small>
        </span>
      </button>
    {:else}
      <p>{query.trim() ? m.roll_no_match() : m[`roll_none_${view}`]()}</p>
    {/each}
    {#if shown.length > limit}
      <Button onclick={() => (limit += PAGE)}>
        {m.roll_more({ count: numberText(shown.length - limit) })}
      </Button>
    {/if}
  </div>
</div>

<style>
  .roll {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.5rem;
  }
  .views,
  .tools {
    display: flex;
    gap: 0.5rem;
  }
  .tools > :global(button) {
    flex: none;
    padding-inline: 0.6rem;
    font-size: 0.875rem;
  }
  .views button {
    flex: 1;
    padding: 0.3rem;
    border: 2px solid transparent;
    border-radius: var(--radius);
    font-weight: 600;
    cursor: pointer;
  }
  .views [aria-pressed='true'] {
    border-color: currentColor;
  }
  .missing {
    color: var(--deny);
    background: var(--deny-soft);
  }
  .safe {
    color: var(--admit);
    background: var(--admit-soft);
  }
  strong {
    display: block;
    font-size: 1.75rem;
    font-variant-numeric: tabular-nums;
    line-height: 1.1;
  }
  .unnamed {
    padding: 0.3rem 0.6rem;
    border-radius: var(--radius);
    color: var(--warn);
    background: var(--warn-soft);
    font-size: 0.875rem;
    font-weight: 600;
  }
  .names {
    display: grid;
    grid-auto-rows: max-content;
    height: max(12rem, 100dvh - 26rem);
    overflow-y: auto;
    overscroll-behavior: contain;
  }
  .names p {
    padding: 2rem 0;
    color: var(--ink-soft);
    text-align: center;
  }
  [role='checkbox'] {
    display: flex;
    gap: 0.75rem;
    align-items: center;
    min-height: 3.25rem;
    padding: 0.25rem;
    border: 0;
    border-bottom: 1px solid var(--line);
    outline-offset: -3px;
    color: inherit;
    background: none;
    font-weight: 600;
    line-height: 1.25;
    text-align: start;
    overflow-wrap: anywhere;
  }
  [aria-disabled='false'] {
    cursor: pointer;
  }
  .box {
    display: grid;
    flex: none;
    place-items: center;
    width: 1.75rem;
    height: 1.75rem;
    border: 2px solid var(--line-strong);
    border-radius: 0.4rem;
  }
  [aria-checked='true'] .box {
    border-color: var(--admit);
    color: var(--surface);
    background: var(--admit);
  }
  small {
    display: block;
    color: var(--ink-soft);
    font-weight: 400;
  }
</style>
