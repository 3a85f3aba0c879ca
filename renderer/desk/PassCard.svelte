<script lang="ts">
  import type { PassStatus, PassWithCarriers } from '../../shared/passes.ts'
  import { Action } from '../ui/action.svelte.ts'
  import Button from '../ui/Button.svelte'
  import Card from '../ui/Card.svelte'
  import ConfirmButton from '../ui/ConfirmButton.svelte'
  import FieldRow from '../ui/FieldRow.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import type { Desk } from './desk.svelte.ts'
  import Offer from './Offer.svelte'
  import PrintedCode from './PrintedCode.svelte'
  import SendPass from './SendPass.svelte'
  import StatusBadge from './StatusBadge.svelte'

  const { desk, pass, eventName }: { desk: Desk; pass: PassWithCarriers; eventName: string } = $props()

  const action = new Action()
  const details = $derived([pass.tier, pass.email].filter(Boolean).join(' · '))

  function setStatus(status: PassStatus): void {
    void action.run(() => desk.setStatus(pass.id, status))
  }

  function bringIntoView(element: Element): void {
    const { top } = element.getBoundingClientRect()
    if (top < 0 || top > innerHeight / 3) element.scrollIntoView()
  }
</script>

<div {@attach bringIntoView}>
  <Card title={pass.name}>
    {#snippet aside()}<StatusBadge status={pass.status} />{/snippet}
    {#if details}<p class="details">{details}</p>{/if}

    {#if pass.status === 'revoked'}
      <Notice>{m.desk_revoked_note()}</Notice>
    {:else}
      {#if pass.inWallet}
        <Notice tone="success">{m.desk_in_wallet()}</Notice>
      {:else if pass.walletUrl && pass.offerUri}
        <Offer walletUrl={pass.walletUrl} offerUri={pass.offerUri} />
      {:else}
        <Notice tone="warning">{m.desk_offer_spent()}</Notice>
        <Button variant="primary" onclick={() => action.run(() => desk.renewOffer(pass.id))}>
          {m.desk_new_offer()}
        </Button>
      {/if}
      <PrintedCode {pass} {eventName} />
      <SendPass {pass} />
      <FieldRow>
        <Button onclick={() => setStatus(pass.status === 'valid' ? 'suspended' : 'valid')}>
          {pass.status === 'valid' ? m.desk_suspend() : m.desk_reinstate()}
        </Button>
        <ConfirmButton
          variant="plain"
          label={m.desk_reissue()}
          title={m.desk_reissue_title({ name: pass.name })}
          text={m.desk_reissue_text()}
          confirmLabel={m.desk_reissue_confirm()}
          onconfirm={() => action.run(() => desk.reissue(pass.id))}
        />
        <ConfirmButton
          label={m.desk_revoke()}
          title={m.desk_revoke_title({ name: pass.name })}
          text={m.desk_revoke_text()}
          confirmLabel={m.desk_revoke_confirm()}
          onconfirm={() => setStatus('revoked')}
        />
      </FieldRow>
    {/if}
    {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
  </Card>
</div>

<style>
  div {
    scroll-margin: 0.75rem;
  }
  .details {
    margin-top: -0.85rem;
    color: var(--ink-soft);
    overflow-wrap: anywhere;
  }
</style>
