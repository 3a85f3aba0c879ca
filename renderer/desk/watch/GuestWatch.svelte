<script lang="ts">
  import type { DeskGuest } from '../../../shared/door/desk.ts'
  import type { Verdict } from '../../../shared/door/verdict.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import { dateText } from '../../ui/watch/wording.ts'
  import type { Desk } from '../desk.svelte.ts'
  import { followMatches } from './guest-matches.svelte.ts'
  import WatchMatches from './WatchMatches.svelte'

  const { desk, guest, verdict }: { desk: Desk; guest: DeskGuest; verdict?: Verdict } = $props()

  const matches = followMatches(() => guest)
  const action = new Action()

  async function takeBack(id: string): Promise<void> {
    await staff.call('DELETE /v1/watchlist/:id/namesakes/:passId', { id, passId: guest.id })
    await desk.changed(guest.id)
  }
</script>

<WatchMatches {desk} matches={matches.value} passId={guest.id} {verdict} />
{#each matches.value ?? [] as { id, name, namesake } (id)}
  {#if namesake}
    <div>
      <p>{m.watch_namesake({ name, by: namesake.by, date: dateText(namesake.at) })}</p>
      {#if staff.can('door:correct')}
        <Button variant="quiet" onclick={() => action.run(() => takeBack(id))}>{m.watch_take_back()}</Button>
      {/if}
    </div>
  {/if}
{/each}
{#if action.error}<Notice tone="error">{action.error}</Notice>{/if}

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0 0.5rem;
    align-items: center;
  }
  p {
    flex: 1 1 12rem;
    color: var(--ink-soft);
    overflow-wrap: anywhere;
  }
</style>
