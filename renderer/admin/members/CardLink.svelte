<script lang="ts">
  import type { MemberDetails } from '../../../shared/members/members.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import Copyable from '../../ui/Copyable.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import QrCode from '../../ui/QrCode.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import { reworded } from './wording.ts'

  interface Props {
    member: MemberDetails
    link: NonNullable<MemberDetails['link']>
    onchange: (member: MemberDetails) => void
  }

  const { member, link, onchange }: Props = $props()
  const MAIL = { waiting: m.members_mail_waiting, sent: m.members_mail_sent, failed: m.members_mail_failed }
  const action = new Action()
  let isForApp = $state(false)
  const text = $derived(isForApp ? link.offerUrl : link.walletUrl)

  async function mail(): Promise<void> {
    onchange(await staff.call('POST /v1/members/:id/mail', { id: member.id }).catch(reworded))
  }
</script>

<div class="code">
  <div><QrCode {text} label={m.members_qr()} /></div>
  <p>{isForApp ? m.members_qr_app_hint() : m.members_qr_hint()}</p>
  <Button variant="quiet" onclick={() => (isForApp = !isForApp)}>
    {isForApp ? m.members_for_camera() : m.members_for_app()}
  </Button>
</div>
<Copyable label={m.members_link()} {text} />
{#if member.email}
  <div><Button onclick={() => action.run(mail)}>{m.members_mail_to({ address: member.email })}</Button></div>
{/if}
{#if action.error}
  <Notice tone="error">{action.error}</Notice>
{:else if member.mail}
  {@const { state: sending, problem } = member.mail}
  <Notice tone={problem ? 'warning' : sending === 'sent' ? 'success' : 'info'}>
    {MAIL[sending]()}
    {problem}
  </Notice>
{/if}

<style>
  .code {
    display: grid;
    gap: 0.25rem;
    justify-items: center;
    text-align: center;
  }
  .code div {
    width: min(14rem, 100%);
  }
  p {
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
  div {
    overflow-wrap: anywhere;
  }
</style>
