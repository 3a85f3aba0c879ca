<script lang="ts">
  import Search from '@lucide/svelte/icons/search'
  import UserPlus from '@lucide/svelte/icons/user-plus'
  import { onMount } from 'svelte'
  import Button from '../ui/Button.svelte'
  import Card from '../ui/Card.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { staff } from '../ui/session.svelte.ts'
  import { guestName } from '../ui/verdicts/wording.ts'
  import type { Desk } from './desk.svelte.ts'
  import GuestRow from './GuestRow.svelte'
  import { matchesText, SEARCH_FIELD } from '../ui/check-in/search.svelte.ts'

  const { desk }: { desk: Desk } = $props()

  const { search } = $derived(desk)
  const found = $derived(search.found)
  const guests = $derived(found?.items ?? [])
  const mayIssue = $derived(staff.can('passes:manage') && desk.hasPasses)
  const activeGuest = $derived(search.active === 'new' ? undefined : guests[search.active])
  const status = $derived.by(() => {
    if (!search.query) return desk.hasPasses ? m.desk_type_to_find() : m.doors_no_guests()
    if (!found?.query)
      return search.results.error || desk.feed.connection === 'lost'
        ? m.desk_cannot_search()
        : m.common_loading()
    if (guests.length === 0) return m.desk_no_match()
    return matchesText(guests)
  })

  function type(text: string): void {
    desk.listInFront = true
    search.type(text)
  }

  async function pick(): Promise<void> {
    if (search.active === 'new') return desk.startWalkIn()
    const matches = await search.settled()
    const guest = matches && activeGuest
    if (guest) desk.show(guest.id).takesFocus = true
  }

  function move(step: 1 | -1): void {
    const places: (number | 'new')[] = [...guests.keys()]
    if (mayIssue) places.push('new')
    const now = places.indexOf(search.active)
    search.arrowed = places.at(now < 0 ? Math.min(step, 0) : (now + step) % places.length)
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.isComposing) return
    if (event.key === 'Enter') void pick()
    else if (event.key === 'Escape') type('')
    else if (event.key === 'ArrowDown') move(1)
    else if (event.key === 'ArrowUp') move(-1)
    else return
    event.preventDefault()
  }

  onMount(() => search.focus())
</script>

<Card>
  <div class="field" role="search">
    <Search size={22} aria-hidden="true" />
    <input
      class="control"
      aria-label={m.desk_name()}
      placeholder={m.desk_search_hint()}
      {...SEARCH_FIELD}
      bind:this={search.field}
      bind:value={() => search.text, type}
      {onkeydown}
    />
  </div>
  <div class={['results', { behind: !desk.listInFront }]}>
    {#if search.results.error && desk.feed.connection !== 'lost'}<Notice tone="error">
        {search.results.error}
      </Notice>{/if}
    <p role="status">
      {status}<span>
        {search.active === 'new' ? m.desk_walk_in() : activeGuest && guestName(activeGuest)}
      </span>
    </p>
    <ul aria-label={m.desk_guests()}>
      {#each guests as guest (guest.id)}<GuestRow {desk} {guest} active={guest === activeGuest} />{/each}
    </ul>
    {#if mayIssue}
      <Button variant={search.active === 'new' ? 'primary' : 'plain'} onclick={() => desk.startWalkIn()}>
        <UserPlus size={18} aria-hidden="true" />{search.query
          ? m.desk_walk_in_for({ name: search.query })
          : m.desk_walk_in()}
      </Button>
    {/if}
  </div>
</Card>

<style>
  .field {
    position: relative;
  }
  .field :global(svg) {
    position: absolute;
    inset: 0 auto 0 0.9rem;
    margin: auto;
    color: var(--ink-soft);
  }
  input {
    min-height: 3.5rem;
    padding-left: 2.9rem;
    font-size: 1.15rem;
  }
  .results {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.5rem;
    overflow-wrap: anywhere;
  }
  p {
    color: var(--ink-soft);
    font-size: 0.875rem;
  }
  /* Screen readers follow the arrow keys by this. */
  span {
    position: absolute;
    width: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  ul {
    margin: 0 -0.6rem;
    padding: 0;
    list-style: none;
  }
  @media (width < 46rem) {
    .behind {
      display: none;
    }
  }
</style>
