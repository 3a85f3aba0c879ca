<script lang="ts">
  import type { DeskGuest } from '../../../shared/door/desk.ts'
  import Badge from '../Badge.svelte'
  import { m } from '../paraglide/messages.js'
  import { refundLabel } from '../refunds.ts'
  import type { Reception } from './reception.svelte.ts'

  const { desk, guest }: { desk: Reception; guest: DeskGuest } = $props()
</script>

{#if guest.refund}
  <Badge tone="error">{refundLabel(guest.refund)}</Badge>
{:else if guest.status !== 'valid'}
  <Badge tone={guest.status === 'revoked' ? 'error' : 'warning'}>{m[`desk_status_${guest.status}`]()}</Badge>
{/if}
{#if guest.inside}
  <Badge tone="success">{m.desk_inside()}</Badge>
{:else if guest.arrivedAt || guest.status === 'valid'}
  <span>{guest.arrivedAt ? m.desk_left() : m.desk_expected()}</span>
{/if}
{#if desk.isSeasonPass(guest)}<span>{m.desk_season_pass()}</span>{/if}

<style>
  span {
    padding: 0.15rem 0.65rem;
    border-radius: 1rem;
    color: var(--ink-soft);
    background: color-mix(in srgb, var(--ink) 6%, transparent);
    font-size: 0.8rem;
    font-weight: 600;
    white-space: nowrap;
  }
</style>
