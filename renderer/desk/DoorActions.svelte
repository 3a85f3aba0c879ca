<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye'
  import { onMount } from 'svelte'
  import type { DeskGuest } from '../../shared/door/desk.ts'
  import type { Direction } from '../../shared/door/verdict.ts'
  import { Action } from '../ui/action.svelte.ts'
  import Button from '../ui/Button.svelte'
  import ButtonRow from '../ui/ButtonRow.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { staff } from '../ui/session.svelte.ts'
  import { clockTime } from '../ui/time.ts'
  import { verdictLabel } from '../ui/verdicts/wording.ts'
  import type { Desk } from './desk.svelte.ts'
  import Fixes from './Fixes.svelte'
  import { fixesOnCard } from './fixes.ts'
  import type { OpenGuest } from './open-guest.svelte.ts'
  import UndoTaps from '../ui/check-in/UndoTaps.svelte'

  const { desk, open, guest }: { desk: Desk; open: OpenGuest; guest: DeskGuest } = $props()

  const action = new Action()
  let buttons = $state<HTMLElement>()

  function ask(direction: Direction, look = false): void {
    void action.run(() => desk.checkIn({ passId: guest.id, direction, look }))
  }

  // Always "check in": for a guest who is inside, a hasty Enter then warns instead of checking them out.
  onMount(() => void (open.takesFocus && buttons?.querySelector('button')?.focus()))
</script>

<div bind:this={buttons}>
  <ButtonRow>
    {#each ['in', 'out'] as const as direction (direction)}
      <Button
        variant={direction === desk.likelyDirection(guest) && guest.status === 'valid' ? 'primary' : 'plain'}
        onclick={() => ask(direction)}
      >
        {m[`desk_check_${direction}`]()}
      </Button>
    {/each}
    <Button onclick={() => ask('in', true)}><Eye size={18} aria-hidden="true" />{m.desk_look()}</Button>
    <UndoTaps {desk} passIds={[guest.id]} />
  </ButtonRow>
</div>
{#if action.error}
  <Notice tone="error">{action.error}</Notice>
{:else if open.verdict}
  {@const { verdict } = open}
  {@const { decision, look, earlierEntry, closedList } = verdict}
  {@const asksCredential = desk.asksCredential(verdict.lockId)}
  <Notice
    tone={verdict.reason === 'step_needed'
      ? 'info'
      : decision === 'deny'
        ? 'error'
        : look
          ? 'info'
          : 'success'}
  >
    <strong>{verdictLabel(verdict, asksCredential)}.</strong>
    {#if asksCredential && verdict.carrier === 'desk' && decision === 'deny'}{m.doors_needs_override()}{/if}
    {#if earlierEntry}
      {m.kiosk_already_in({ time: clockTime(earlierEntry.at, desk.timeZone), door: earlierEntry.lockName })}
    {/if}
    {#if closedList}
      {m.desk_list_closed({ name: closedList.name, time: clockTime(closedList.until, desk.timeZone) })}
    {/if}
    {#if look}{m.desk_not_counted()}{/if}
  </Notice>
  {#if decision === 'deny'}<Fixes
      {desk}
      {verdict}
      fixes={fixesOnCard(verdict, (role) => staff.can(role))}
    />{/if}
{/if}
