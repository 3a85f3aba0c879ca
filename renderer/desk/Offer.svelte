<script lang="ts">
  import { onMount } from 'svelte'
  import { errorText } from '../ui/errors.ts'
  import Notice from '../ui/Notice.svelte'
  import { readOfferDialects } from '../ui/offer-dialects.ts'
  import { m } from '../ui/paraglide/messages.js'
  import QrCode from '../ui/QrCode.svelte'
  import { readReachabilityAdvice } from '../ui/reachability.ts'
  import { Resource } from '../ui/resource.svelte.ts'
  import Select from '../ui/Select.svelte'
  import { staff } from '../ui/session.svelte.ts'
  import { walletChoices, WEB_WALLET } from './wallet-choices.ts'

  const given: { passId: string; walletUrl: string; offerUri?: string } = $props()

  const advice = new Resource(() => readReachabilityAdvice(staff))
  const dialects = new Resource(readOfferDialects)
  let chosen = $state(WEB_WALLET)

  // Derived, so that a poll which finds the same offer asks for no link again.
  const passId = $derived(given.passId)
  const walletUrl = $derived(given.walletUrl)
  // It changes when a wallet spends its code and then fails.
  const offerUri = $derived(given.offerUri)
  const choices = $derived(walletChoices(dialects.value ?? []))
  const choice = $derived(choices.find(({ value }) => value === chosen) ?? choices[0])
  const link = $derived(
    offerUri && choice.link
      ? staff.call('GET /v1/passes/:id', { id: passId, query: choice.link }).then(({ offerUri }) => offerUri)
      : walletUrl,
  )

  onMount(() => {
    void advice.refresh()
    void dialects.refresh()
  })
</script>

<figure>
  <div>
    {#await link then text}
      {#if text}<QrCode {text} label={m.desk_offer_label()} />{/if}
    {:catch error}
      <Notice tone="error">{errorText(error)}</Notice>
    {/await}
  </div>
  <figcaption>{choice.caption}</figcaption>
</figure>
<div class="options">
  <Select label={m.dialects_guests_wallet()} hint={choice.hint} options={choices} bind:value={chosen} />
  {#if !choice.link}<a href={walletUrl} target="_blank">{m.desk_offer_open_here()}</a>{/if}
</div>
{#if dialects.error}<Notice tone="error">{dialects.error}</Notice>{/if}
{#if advice.value}<Notice tone="warning">{advice.value}</Notice>{/if}

<style>
  figure {
    margin: 0;
  }
  figure div {
    max-width: 18rem;
    margin: -0.5rem auto 0;
    aspect-ratio: 1;
  }
  figcaption {
    color: var(--ink-soft);
    text-align: center;
    text-wrap: balance;
  }
  .options {
    display: grid;
    gap: 0.3rem;
  }
  a {
    justify-self: start;
    font-size: 0.85rem;
  }
</style>
