<script lang="ts">
  import type { GuestHistory } from '../../shared/door/desk.ts'
  import { Action } from '../ui/action.svelte.ts'
  import Button from '../ui/Button.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { staff } from '../ui/session.svelte.ts'
  import { clockTime } from '../ui/time.ts'
  import { reasonLabelAt } from '../ui/verdicts/credential-wording.ts'
  import { verdictLabel } from '../ui/verdicts/wording.ts'
  import type { Desk } from './desk.svelte.ts'
  import GuestAnomalies from './GuestAnomalies.svelte'

  const { desk, history }: { desk: Desk; history: GuestHistory } = $props()

  const action = new Action()
  /** Its Undo is beside the button that made it. */
  const tap = $derived(desk.taps.of(history.guest.id))
  /** A guest's way through the steps is one line. */
  const verdicts = $derived(
    history.verdicts.filter(({ id }) => !history.verdicts.some(({ continues }) => continues === id)),
  )
  const time = (at: string): string => clockTime(at, desk.timeZone)
</script>

{#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
<GuestAnomalies {desk} passId={history.guest.id} />
<ol aria-label={m.desk_tab_history()}>
  {#each verdicts as verdict (verdict.id)}
    {@const { id, at, decision, look, lockId, shop, by, overrode, remark, undone, flag } = verdict}
    <li class={look || undone || verdict.reason === 'step_needed' ? 'uncounted' : decision}>
      <div>
        <strong class={{ undone }}>{verdictLabel(verdict, desk.asksCredential(lockId))}</strong>
        <p>
          {[time(at), shop ?? desk.doorName(lockId), by, look && m.desk_look_only()]
            .filter(Boolean)
            .join(' · ')}
        </p>
        {#if verdict.alone}<p>{m.fleet_decided_alone()}</p>{/if}
        {#if flag}<p>{m.doors_flagged()}</p>{/if}
        {#if overrode}
          {@const reason = reasonLabelAt(overrode, desk.asksCredential(lockId))}
          <p>{m.desk_overrode({ reason })} {remark}</p>
        {/if}
        {#if undone}<p>{m.desk_undone({ time: time(undone.at), name: undone.by })}</p>{/if}
      </div>
      {#if decision === 'admit' && !look && !undone && id !== tap?.verdict.id && staff.can('door:correct')}
        <Button onclick={() => action.run(() => desk.undo(history.guest.id, id))}>{m.desk_undo()}</Button>
      {/if}
    </li>
  {/each}
  <li class="uncounted">
    <div>
      <strong>{desk.hasPasses ? m.desk_issued() : m.doors_first_seen()}</strong>
      <p>{time(history.guest.issuedAt)}</p>
    </div>
  </li>
</ol>

<style>
  ol {
    display: grid;
    gap: 0.75rem;
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    gap: 0.7rem;
    align-items: start;
    overflow-wrap: anywhere;
  }
  li::before {
    width: 0.65rem;
    height: 0.65rem;
    margin-top: 0.45rem;
    border-radius: 50%;
    background: var(--line-strong);
    content: '';
  }
  .admit::before {
    background: var(--admit);
  }
  .deny::before {
    background: var(--deny);
  }
  strong {
    font-weight: 600;
  }
  .undone {
    text-decoration: line-through;
  }
  p,
  .uncounted {
    color: var(--ink-soft);
  }
  p {
    font-size: 0.875rem;
  }
</style>
