<script lang="ts">
  import StickyNote from '@lucide/svelte/icons/sticky-note'
  import type { FoundGuest } from '../../shared/search/search.ts'
  import { Action } from '../ui/action.svelte.ts'
  import Badge from '../ui/Badge.svelte'
  import Button from '../ui/Button.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { staff } from '../ui/session.svelte.ts'
  import { guestName, verdictLabel } from '../ui/verdicts/wording.ts'
  import type { Desk } from './desk.svelte.ts'
  import GuestBadges from '../ui/check-in/GuestBadges.svelte'
  import UndoTaps from '../ui/check-in/UndoTaps.svelte'

  const { desk, guest, active }: { desk: Desk; guest: FoundGuest; active: boolean } = $props()

  const action = new Action()
  const tap = $derived(desk.taps.of(guest.id))
  const direction = $derived(desk.likelyDirection(guest))
</script>

<li
  class={{ active, open: guest.id === desk.open?.id }}
  {@attach (row) => void (active && row.scrollIntoView({ block: 'nearest' }))}
>
  <button class="guest" onclick={() => desk.show(guest.id)}>
    <span>
      <strong class={{ erased: !guest.name }}>{guestName(guest)}</strong>
      {#if guest.note}<StickyNote size={18} fill="#ffc857" role="img" aria-label={m.desk_has_note()} />{/if}
      <GuestBadges {desk} {guest} />
      {#if guest.near}<Badge tone="warning">{m.desk_near()}</Badge>{/if}
    </span>
    <small>
      {[guest.tier, guest.order, ...(guest.lists ?? []), guest.email].filter(Boolean).join(' · ')}
    </small>
  </button>
  {#if staff.can('door:scan') && (guest.status === 'valid' || direction === 'out')}
    <Button
      variant={direction === 'in' ? 'primary' : 'plain'}
      disabled={action.busy}
      onclick={() => action.run(() => desk.checkIn({ passId: guest.id, direction }))}
    >
      {m[`desk_check_${direction}`]()}
    </Button>
  {/if}
  {#if tap}<div><UndoTaps {desk} passIds={[guest.id]} text={verdictLabel(tap.verdict)} /></div>{/if}
  {#if action.error}<div><Notice tone="error">{action.error}</Notice></div>{/if}
</li>

<style>
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.25rem 0.5rem;
    align-items: center;
    min-height: 3.9rem;
    padding: 0.4rem 0.6rem;
    border-radius: var(--radius);
  }
  li:hover {
    background: var(--page);
  }
  li.open {
    background: var(--brand-soft);
  }
  .active {
    outline: 2px solid var(--brand);
    outline-offset: -2px;
  }
  .guest {
    display: grid;
    align-self: stretch;
    align-content: center;
    padding: 0;
    border: 0;
    color: inherit;
    background: none;
    text-align: start;
    cursor: pointer;
  }
  span {
    display: flex;
    flex-wrap: wrap;
    gap: 0 0.4rem;
    align-items: center;
  }
  strong {
    font-weight: 600;
  }
  .erased {
    font-style: italic;
    font-weight: 400;
  }
  small {
    overflow: hidden;
    color: var(--ink-soft);
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  div {
    grid-column: 1 / -1;
  }
</style>
