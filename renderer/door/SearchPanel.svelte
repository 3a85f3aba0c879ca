<script lang="ts">
  import { onMount } from 'svelte'
  import type { FoundGuest } from '../../shared/search/search.ts'
  import { Action } from '../ui/action.svelte.ts'
  import Badge from '../ui/Badge.svelte'
  import Button from '../ui/Button.svelte'
  import GuestBadges from '../ui/check-in/GuestBadges.svelte'
  import { matchesText, SEARCH_FIELD } from '../ui/check-in/search.svelte.ts'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { guestName } from '../ui/verdicts/wording.ts'
  import LastGuest from './LastGuest.svelte'
  import Panel from './Panel.svelte'
  import type { Post } from './post.svelte.ts'

  const { post }: { post: Post } = $props()

  const action = new Action()
  const { search, mode } = $derived(post)
  const guests = $derived(search.found?.items ?? [])
  const error = $derived(action.error ?? search.results.error)
  const status = $derived.by(() => {
    if (!search.query) return m.desk_type_to_find()
    if (!search.found?.query) return error ? '' : m.common_loading()
    if (guests.length === 0) return m.door_no_match()
    return matchesText(guests)
  })

  /** A row's button does what a scan would. Where that is not the likely wish, staff open the guest first. */
  const isOneTap = (guest: FoundGuest): boolean =>
    !guest.near && post.likelyDirection(guest) === mode && (guest.status === 'valid' || mode === 'out')

  function type(text: string): void {
    action.error = undefined
    search.type(text)
  }

  onMount(() => void (search.query || search.focus()))
</script>

<Panel>
  <input
    class="control"
    type="search"
    aria-label={m.desk_name()}
    placeholder={m.desk_name()}
    {...SEARCH_FIELD}
    bind:this={search.field}
    bind:value={() => search.text, type}
    onkeydown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
  />
  {#if error}<Notice tone="error">{error}</Notice>{/if}
  <p role="status">{status}</p>
  <ul aria-label={m.desk_guests()}>
    {#each guests as guest (guest.id)}
      <li>
        <button type="button" onclick={() => post.open(guest.id)}>
          <strong>{guestName(guest)}</strong>
          <span>
            <GuestBadges desk={post} {guest} />
            {#if guest.near}<Badge tone="warning">{m.desk_near()}</Badge>{/if}
            {[guest.tier, guest.order, ...(guest.lists ?? [])].filter(Boolean).join(' · ')}
          </span>
        </button>
        {#if mode !== 'look' && isOneTap(guest)}
          {@const direction = mode}
          <Button
            variant="primary"
            onclick={() => action.run(() => post.checkIn({ passId: guest.id, direction }))}
          >
            {m[`desk_check_${direction}`]()}
          </Button>
        {/if}
      </li>
    {/each}
  </ul>
  {#if post.last && !search.query}{#key post.last.id}<LastGuest {post} verdict={post.last} />{/key}{/if}
</Panel>

<style>
  /* At the top, since the keyboard takes the foot of the screen. */
  input {
    position: sticky;
    top: 0;
    min-height: 3.5rem;
    font-size: 1.2rem;
  }
  input::placeholder,
  p,
  span {
    color: var(--ink-soft);
  }
  p,
  span {
    font-size: 0.875rem;
  }
  ul {
    margin: -0.5rem 0 auto;
    padding: 0;
  }
  li {
    display: flex;
    gap: 0.5rem;
    align-items: center;
    border-bottom: 1px solid var(--line);
  }
  li > :global(.primary) {
    flex: none;
    min-height: 3.25rem;
  }
  button {
    display: grid;
    flex: 1;
    gap: 0.15rem;
    padding: 0.65rem 0;
    border: 0;
    color: inherit;
    background: none;
    overflow-wrap: anywhere;
    text-align: start;
    cursor: pointer;
  }
  strong {
    font-size: 1.15rem;
    line-height: 1.25;
  }
  span {
    display: flex;
    flex-wrap: wrap;
    gap: 0.15rem 0.4rem;
    align-items: center;
  }
</style>
