<script lang="ts">
  import type { StatusChange } from '../../../shared/issuer/exchanges.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import { REVOKED, SUSPENDED, VALID } from './wording.ts'

  interface Props {
    sessionId: string
    /** Without one, all of the session's credentials change. */
    credentialConfigurationId?: string
    /** Not known once the session is gone. */
    status?: number
    onchange: (status: number) => unknown
  }

  const { sessionId, credentialConfigurationId, status, onchange }: Props = $props()
  const action = new Action()
  const isStopped = $derived(status === SUSPENDED || status === REVOKED)

  async function set(status: StatusChange['status']): Promise<void> {
    await staff.call('POST /session/revoke', { body: { sessionId, credentialConfigurationId, status } })
    await onchange(status)
  }
</script>

<ButtonRow>
  <Button onclick={() => action.run(() => set(isStopped ? VALID : SUSPENDED))}>
    {isStopped ? m.sessions_reinstate() : m.sessions_suspend()}
  </Button>
  {#if status === undefined}
    <Button onclick={() => action.run(() => set(VALID))}>{m.sessions_reinstate()}</Button>
  {/if}
  {#if status !== REVOKED}
    <ConfirmButton
      label={m.sessions_revoke()}
      title={m.sessions_revoke_title()}
      text={m.sessions_revoke_text()}
      onconfirm={() => set(REVOKED)}
    />
  {/if}
</ButtonRow>
{#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
