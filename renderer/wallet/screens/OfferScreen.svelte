<script lang="ts">
  import Button from '../../ui/Button.svelte'
  import Field from '../../ui/Field.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import AppActions from '../picker/AppActions.svelte'
  import { isOwn, siteOf } from '../protocol/addresses.ts'
  import type { Offer } from '../protocol/offer.ts'
  import ActionLink from './ActionLink.svelte'
  import Face from './Face.svelte'
  import type { OfferFlow } from './offer-flow.svelte.ts'
  import Screen from './Screen.svelte'
  import Ticket from './Ticket.svelte'

  const { flow, offer, wrongCode }: { flow: OfferFlow; offer: Offer; wrongCode?: boolean } = $props()

  const { issuer, grant, credentials } = $derived(offer)
  const isPass = $derived(credentials.every((offered) => offered.isPass))
  const site = $derived(siteOf(issuer.url))
  const txCode = $derived('code' in grant && !flow.spent ? grant.txCode : undefined)

  function submit(event: SubmitEvent): void {
    event.preventDefault()
    void flow.add(offer)
  }
</script>

<Screen
  title={isPass ? m.wallet_offer_title() : m.wallet_cards_offer_title()}
  lead={isPass ? m.wallet_offer_lead() : m.wallet_cards_offer_lead({ issuer: issuer.name, site })}
>
  {#if isPass && !isOwn(issuer.url)}<Notice>{m.wallet_offered_at({ site })}</Notice>{/if}
  {#if txCode}
    <form id="offer" onsubmit={submit}>
      <!-- The browser checks the code's form first, so that a typo does not use up one of the few tries. -->
      <Field
        label={txCode.length ? m.wallet_tx_code_length({ length: txCode.length }) : m.wallet_tx_code_label()}
        hint={txCode.description ?? m.wallet_tx_code_hint()}
        bind:value={() => flow.txCode, (code) => flow.enter(code)}
        required
        autocomplete="one-time-code"
        autocapitalize="none"
        spellcheck="false"
        inputmode={txCode.numeric ? 'numeric' : 'text'}
        minlength={txCode.length}
        maxlength={txCode.length}
      />
      {#if wrongCode && !flow.busy}
        <Notice tone="error">{m.wallet_wrong_tx_code_title()} {m.wallet_wrong_tx_code_advice()}</Notice>
      {/if}
    </form>
  {/if}
  {#if !('code' in grant) && !flow.spent}<Notice>{m.wallet_sign_in_note()}</Notice>{/if}
  {#each credentials as { configurationId, isPass, description } (configurationId)}
    {#if isPass}<Ticket pass={{ event: description.name, venue: issuer.name }} />{:else}<Face
        {description}
      />{/if}
  {/each}
  {#snippet actions()}
    <Button
      variant="primary"
      large
      disabled={flow.busy}
      {...txCode ? { type: 'submit', form: 'offer' } : { onclick: () => flow.add(offer) }}
    >
      {flow.busy ? m.wallet_adding() : m.wallet_add()}
    </Button>
    {#if flow.appLink}<AppActions href={flow.appLink} />{/if}
    {#if isPass && flow.eudiLink}<ActionLink href={flow.eudiLink} label={m.wallet_open_eudi()} />{/if}
  {/snippet}
</Screen>

<style>
  form {
    display: grid;
    gap: 0.75rem;
  }
  form :global(input) {
    font-size: 1.25rem;
    font-weight: 650;
    letter-spacing: 0.15em;
  }
</style>
