<script lang="ts">
  import { onMount } from 'svelte'
  import type { OfferLinks } from '../../shared/passes.ts'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import QrCode from '../ui/QrCode.svelte'
  import { readReachabilityAdvice } from '../ui/reachability.ts'
  import { Resource } from '../ui/resource.svelte.ts'
  import { staff } from '../ui/session.svelte.ts'
  import Switch from '../ui/Switch.svelte'

  const { walletUrl, offerUri }: OfferLinks = $props()

  const advice = new Resource(() => readReachabilityAdvice(staff))
  let forApp = $state(false)

  onMount(() => void advice.refresh())
</script>

<figure>
  <div><QrCode text={forApp ? offerUri : walletUrl} label={m.desk_offer_label()} /></div>
  <figcaption>{forApp ? m.desk_offer_app() : m.desk_offer_camera()}</figcaption>
</figure>
<div class="options">
  <Switch label={m.desk_offer_for_app()} bind:checked={forApp} />
  <a href={walletUrl} target="_blank">{m.desk_offer_open_here()}</a>
</div>
{#if advice.value}<Notice tone="warning">{advice.value}</Notice>{/if}

<style>
  figure {
    margin: 0;
  }
  figure div {
    max-width: 18rem;
    margin: -0.5rem auto 0;
  }
  figcaption {
    color: var(--ink-soft);
    text-align: center;
    text-wrap: balance;
  }
  .options {
    display: flex;
    flex-wrap: wrap;
    gap: 0.75rem;
    align-items: center;
    justify-content: space-between;
  }
  a {
    font-size: 0.9rem;
  }
</style>
