<script lang="ts">
  import { onMount } from 'svelte'
  import type { DeskGuest } from '../../shared/door/desk.ts'
  import { Action } from '../ui/action.svelte.ts'
  import Button from '../ui/Button.svelte'
  import ConfirmButton from '../ui/ConfirmButton.svelte'
  import Loaded from '../ui/Loaded.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { staff } from '../ui/session.svelte.ts'
  import type { Desk } from './desk.svelte.ts'
  import Offer from './Offer.svelte'
  import type { OpenGuest } from './open-guest.svelte.ts'
  import PassStatusButtons from './PassStatusButtons.svelte'
  import PrintedCode from './PrintedCode.svelte'
  import SendPass from './SendPass.svelte'

  const { desk, open, guest }: { desk: Desk; open: OpenGuest; guest: DeskGuest } = $props()

  const action = new Action()
  /** An imported pass never had an offer, so the card must not say that its offer is spent. */
  let hadOffer = $state(false)

  const offer = async (): Promise<void> =>
    open.media.set(await staff.call('POST /v1/passes/:id/offers', { id: guest.id }))

  async function reissue(): Promise<void> {
    open.handOver(await staff.call('POST /v1/passes/:id/reissue', { id: guest.id }))
    await desk.refresh()
  }

  $effect(() => void (open.media.value?.offerUri && (hadOffer = true)))
  onMount(() => open.media.poll(2000))
</script>

{#if guest.status === 'revoked'}
  <Notice>{m.desk_revoked_note()}</Notice>
{:else if guest.refund}
  <Notice>{m.reimport_refund_note()}</Notice>
  <PassStatusButtons {desk} {guest} />
{:else}
  <Loaded resource={open.media}>
    {#snippet children(pass)}
      {#if pass.inWallet}
        <Notice tone="success">{m.desk_in_wallet()}</Notice>
      {:else if pass.walletUrl}
        <Offer passId={pass.id} walletUrl={pass.walletUrl} offerUri={pass.offerUri} />
      {:else}
        {#if hadOffer}<Notice tone="warning">{m.desk_offer_spent()}</Notice>{/if}
        <Button onclick={() => action.run(offer)}>
          {hadOffer ? m.desk_new_offer() : m.desk_first_offer()}
        </Button>
      {/if}
      <PrintedCode {pass} event={desk.place.door.event} />
      <SendPass {pass} isNew={open.isNew} />
    {/snippet}
  </Loaded>
  <PassStatusButtons {desk} {guest}>
    <ConfirmButton
      variant="plain"
      label={m.desk_reissue()}
      title={m.desk_reissue_title({ name: guest.name })}
      text={m.desk_reissue_text()}
      confirmLabel={m.desk_reissue_confirm()}
      onconfirm={reissue}
    />
  </PassStatusButtons>
{/if}
{#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
