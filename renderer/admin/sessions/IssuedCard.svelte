<script lang="ts">
  import type { StatusChange } from '../../../shared/issuer/exchanges.ts'
  import type { Card } from '../../../shared/members/members.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Badge from '../../ui/Badge.svelte'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import { route } from '../route.svelte.ts'

  const STATES = {
    valid: { label: m.sessions_valid, tone: 'success' },
    suspended: { label: m.sessions_suspended, tone: 'warning' },
    revoked: { label: m.sessions_revoked, tone: 'error' },
    expired: { label: m.sessions_status_expired, tone: 'error' },
  } as const
  const STATUS = { valid: 0, revoked: 1, suspended: 2 } as const

  const { card, onchange }: { card: Card; onchange: () => unknown } = $props()
  const action = new Action()
  const { label, tone } = $derived(STATES[card.state])
  const isStopped = $derived(card.state === 'suspended' || card.state === 'revoked')

  async function set(status: StatusChange['status']): Promise<void> {
    const body = { sessionId: card.session, credentialConfigurationId: card.designId, status }
    await staff.call('POST /session/revoke', { body })
    await onchange()
  }
</script>

<div>
  <span role="status"><Badge {tone}>{label()}</Badge></span>
  <a
    href="/admin/members?{new URLSearchParams({ card: card.designId, member: card.memberId })}"
    onclick={route.follow}
  >
    {m.members_see()}
  </a>
</div>
{#if card.canRevoke}
  <ButtonRow>
    {#if isStopped}
      <Button onclick={() => action.run(() => set(STATUS.valid))}>{m.sessions_reinstate()}</Button>
    {:else if card.canSuspend}
      <Button onclick={() => action.run(() => set(STATUS.suspended))}>{m.sessions_suspend()}</Button>
    {/if}
    {#if card.state !== 'revoked'}
      <ConfirmButton
        label={m.sessions_revoke()}
        title={m.sessions_revoke_title()}
        text={m.sessions_revoke_text()}
        onconfirm={() => set(STATUS.revoked)}
      />
    {/if}
  </ButtonRow>
{:else}
  <p>{m.sessions_no_status()}</p>
{/if}
{#if action.error}<Notice tone="error">{action.error}</Notice>{/if}

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0.75rem;
    align-items: center;
    justify-content: space-between;
  }
  a {
    color: var(--brand);
    font-weight: 600;
  }
  p {
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
</style>
