<script lang="ts">
  import X from '@lucide/svelte/icons/x'
  import { MediaQuery } from 'svelte/reactivity'
  import Button from '../ui/Button.svelte'
  import Card from '../ui/Card.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { refundOrigin } from '../ui/refunds.ts'
  import { staff } from '../ui/session.svelte.ts'
  import { clockTime } from '../ui/time.ts'
  import FieldList from '../ui/verdicts/FieldList.svelte'
  import { fieldsOf, guestName, isSeasonPass, verdictLabel } from '../ui/verdicts/wording.ts'
  import type { Desk } from './desk.svelte.ts'
  import Fixes from './Fixes.svelte'
  import { fixesFor } from './fixes.ts'
  import UndoTaps from '../ui/check-in/UndoTaps.svelte'
  import UnknownTicket from './UnknownTicket.svelte'
  import WatchMatches from './watch/WatchMatches.svelte'

  const { desk }: { desk: Desk } = $props()

  const hasOwnColumn = new MediaQuery('(width >= 72rem)')
  let unfolded = $state(false)
  const { denials } = $derived(desk.feed)
  const shown = $derived(hasOwnColumn.current || unfolded ? denials : denials.slice(0, 1))
</script>

<Card title={denials.some(({ reason }) => reason === 'step_needed') ? m.steps_waiting() : m.desk_denials()}>
  {#each desk.taps.all as { verdict, passId, wasDenied } (verdict.id)}
    {#if wasDenied && verdict.pass}
      <UndoTaps {desk} passIds={[passId]} text="{guestName(verdict.pass)} · {verdictLabel(verdict)}" />
    {/if}
  {/each}
  <ul aria-live="polite">
    {#each shown as denial (denial.id)}
      {@const { pass, holderName, reason, at, lockId, earlierEntry, closedList, note } = denial}
      <li class={{ waits: reason === 'step_needed' }}>
        <div class="head">
          <div>
            <h3>{verdictLabel(denial, desk.asksCredential(lockId))}</h3>
            {#if pass && reason !== 'wrong_event'}
              <button onclick={() => (desk.show(pass.id).verdict = denial)}>{guestName(pass)}</button>
            {:else if pass}
              <p>{guestName(pass)}</p>
            {:else if holderName}
              <p>{holderName}</p>
            {/if}
            <p>
              {[
                clockTime(at, desk.timeZone),
                desk.doorName(lockId),
                denial.refund && refundOrigin(denial.refund, desk.timeZone),
                pass?.tier,
                isSeasonPass(denial) && m.desk_season_pass(),
              ]
                .filter(Boolean)
                .join(' · ')}
            </p>
          </div>
          <Button variant="quiet" aria-label={m.desk_dismiss()} onclick={() => desk.feed.dismiss(denial)}>
            <X size={18} aria-hidden="true" />
          </Button>
        </div>
        {#if earlierEntry}
          <p>
            {m.kiosk_already_in({
              time: clockTime(earlierEntry.at, desk.timeZone),
              door: earlierEntry.lockName,
            })}
          </p>
        {/if}
        {#if closedList}
          <p>
            {m.desk_list_closed({ name: closedList.name, time: clockTime(closedList.until, desk.timeZone) })}
          </p>
        {/if}
        <FieldList facts={fieldsOf(denial)} />
        {#if denial.alone && reason !== 'no_contact'}<p>{m.fleet_decided_alone()}</p>{/if}
        {#if note}<p><strong>{note}</strong></p>{/if}
        {#if reason === 'unknown_code' && staff.can('passes:manage')}<UnknownTicket {desk} {denial} />{/if}
        <WatchMatches {desk} matches={denial.watch} passId={pass?.id} verdict={denial} />
        <Fixes {desk} verdict={denial} fixes={fixesFor(denial, (role) => staff.can(role))} />
      </li>
    {:else}
      <li class="none">{m.desk_no_denials()}</li>
    {/each}
  </ul>
  {#if shown.length < denials.length}
    <Button onclick={() => (unfolded = true)}>{m.desk_show_all({ count: denials.length })}</Button>
  {:else if denials.length > 1}
    <Button variant="quiet" onclick={() => desk.feed.dismiss(...denials)}>{m.desk_dismiss_all()}</Button>
  {/if}
</Card>

<style>
  ul {
    display: grid;
    gap: 0.75rem;
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li:not(.none) {
    display: grid;
    gap: 0.4rem;
    padding: 0.75rem;
    border-radius: var(--radius);
    background: var(--deny-soft);
    overflow-wrap: anywhere;
  }
  li.waits {
    background: var(--wait-soft);
  }
  .waits h3 {
    color: var(--wait);
  }
  .head {
    display: flex;
    align-items: start;
    justify-content: space-between;
  }
  .head > :global(button) {
    margin: -0.6rem -0.6rem 0 0;
  }
  h3 {
    color: var(--deny);
    font-size: 1rem;
  }
  button {
    padding: 0.15rem 0;
    border: 0;
    color: inherit;
    background: none;
    font-weight: 600;
    text-align: start;
    text-decoration: underline;
    cursor: pointer;
  }
  p,
  .none {
    color: var(--ink-soft);
    font-size: 0.875rem;
  }
</style>
