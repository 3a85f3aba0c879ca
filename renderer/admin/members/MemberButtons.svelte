<script lang="ts">
  import type { MemberDetails } from '../../../shared/members/members.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import { nameText, reworded } from './wording.ts'

  interface Props {
    member: MemberDetails
    hasDesign: boolean
    onedit: () => void
    onchange: (member: MemberDetails) => void
    onerase: () => void
  }

  const { member, hasDesign, onedit, onchange, onerase }: Props = $props()
  const action = new Action()
  const { id, state: standing } = $derived(member)
  const name = $derived(nameText(member))
  const live = $derived(member.cards.filter(({ state }) => state === 'valid' || state === 'suspended'))
  const canRevoke = $derived(live.length > 0 ? live.some((card) => card.canRevoke) : standing !== 'revoked')
  const canHold = $derived(canRevoke && live.every((card) => card.canSuspend || !card.canRevoke))
  const canIssue = $derived(hasDesign && standing !== 'suspended' && Object.keys(member.claims).length > 0)

  const apply = async (change: Promise<MemberDetails>): Promise<void> =>
    onchange(await change.catch(reworded))
  const set = (status: 'valid' | 'suspended' | 'revoked'): Promise<void> =>
    apply(staff.call('PUT /v1/members/:id/status', { id, body: { status } }))

  async function erase(): Promise<void> {
    await staff.call('DELETE /v1/members/:id', { id })
    onerase()
  }
</script>

{#if live.some((card) => !card.canRevoke)}<Notice tone="warning">{m.members_irrevocable()}</Notice>{/if}
<ButtonRow>
  {#if canIssue && !member.isInvited}
    <Button onclick={() => action.run(() => apply(staff.call('POST /v1/members/:id/renewals', { id })))}>
      {m.members_renew()}
    </Button>
  {/if}
  {#if canIssue && canRevoke && standing !== 'expired'}
    <ConfirmButton
      variant="plain"
      label={m.members_replace()}
      title={m.members_replace_title({ name })}
      text={m.members_replace_text()}
      onconfirm={() => apply(staff.call('POST /v1/members/:id/replacements', { id }))}
    />
  {/if}
  {#if standing === 'suspended'}
    <Button onclick={() => action.run(() => set('valid'))}>{m.members_release()}</Button>
  {:else if canHold}
    <Button onclick={() => action.run(() => set('suspended'))}>{m.members_hold()}</Button>
  {/if}
  {#if hasDesign}<Button onclick={onedit}>{m.members_edit()}</Button>{/if}
</ButtonRow>
<ButtonRow>
  {#if canRevoke}
    <ConfirmButton
      label={m.members_revoke()}
      title={m.members_revoke_title({ name })}
      text={m.members_revoke_text()}
      onconfirm={() => set('revoked')}
    />
  {/if}
  <ConfirmButton
    label={m.members_erase()}
    title={m.members_erase_title({ name })}
    text={m.members_erase_text()}
    onconfirm={erase}
  />
</ButtonRow>
{#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
