<script lang="ts">
  import type { Snippet } from 'svelte'
  import type { DeskGuest } from '../../shared/door/desk.ts'
  import { Action } from '../ui/action.svelte.ts'
  import Button from '../ui/Button.svelte'
  import ButtonRow from '../ui/ButtonRow.svelte'
  import ConfirmButton from '../ui/ConfirmButton.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import type { Desk } from './desk.svelte.ts'

  /** `children` are further buttons. */
  const { desk, guest, children }: { desk: Desk; guest: DeskGuest; children?: Snippet } = $props()

  const action = new Action()
  const isValid = $derived(guest.status === 'valid')
</script>

<div>
  <ButtonRow>
    {#if !guest.refund}<Button
        onclick={() => action.run(() => desk.setStatus(guest.id, isValid ? 'suspended' : 'valid'))}
      >
        {isValid ? m.desk_suspend() : m.desk_reinstate()}
      </Button>{/if}
    {@render children?.()}
    <ConfirmButton
      label={m.desk_revoke()}
      title={guest.name ? m.desk_revoke_title({ name: guest.name }) : m.desk_revoke_erased_title()}
      text={m.desk_revoke_text()}
      confirmLabel={m.desk_revoke_confirm()}
      onconfirm={() => desk.setStatus(guest.id, 'revoked')}
    />
  </ButtonRow>
</div>
{#if action.error}<Notice tone="error">{action.error}</Notice>{/if}

<style>
  div {
    padding-top: 1rem;
    border-top: 1px solid var(--line);
  }
</style>
