<script lang="ts">
  import { onMount, untrack } from 'svelte'
  import type { PassWithMedia } from '../../shared/passes/passes.ts'
  import { Action } from '../ui/action.svelte.ts'
  import Button from '../ui/Button.svelte'
  import Dialog from '../ui/Dialog.svelte'
  import { download } from '../ui/download.ts'
  import Loaded from '../ui/Loaded.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import QrCode from '../ui/QrCode.svelte'
  import { readReachabilityAdvice } from '../ui/reachability.ts'
  import { Resource } from '../ui/resource.svelte.ts'
  import { staff } from '../ui/session.svelte.ts'

  const RENEW_LINK_MS = 10 * 60_000

  const WALLETS = {
    apple: {
      links: 'POST /v1/passes/:id/pkpass-links',
      state: async () => (await staff.call('GET /v1/apple-wallet')).certificate?.state,
    },
    google: {
      links: 'POST /v1/passes/:id/google-wallet-links',
      state: async () => (await staff.call('GET /v1/google-wallet')).account && 'valid',
    },
  } as const

  const { pass, wallet }: { pass: PassWithMedia; wallet: keyof typeof WALLETS } = $props()

  const setup = new Resource(async () => {
    const { eventId } = pass
    const state = await WALLETS[wallet].state()
    if (!state) return undefined
    const { keyBoundOnly } = await staff.call('GET /v1/events/:id', { id: eventId })
    return keyBoundOnly ? undefined : state
  })
  const link = new Resource(() => staff.call(WALLETS[wallet].links, { id: pass.id }))
  const advice = new Resource(() => readReachabilityAdvice(staff))
  const words = $derived(
    wallet === 'apple'
      ? {
          offer: m.apple_offer,
          title: m.apple_offer_title,
          lead: m.apple_offer_lead,
          label: m.apple_offer_label,
        }
      : {
          offer: m.google_offer,
          title: m.google_offer_title,
          lead: m.google_offer_lead,
          label: m.google_offer_label,
        },
  )
  const action = new Action()
  let open = $state(false)

  function keepLinkFresh(): () => void {
    void advice.refresh()
    return link.poll(RENEW_LINK_MS)
  }

  function show(): void {
    link.set(undefined)
    open = true
  }

  const save = async (): Promise<void> =>
    download(await staff.call('GET /v1/passes/:id/pkpass', { id: pass.id }))

  onMount(() => void setup.refresh())
</script>

{#if setup.value}<Button onclick={show}>{words.offer()}</Button>{/if}

<Dialog bind:open title={words.title({ name: pass.name })}>
  <p {@attach () => untrack(keepLinkFresh)}>{words.lead()}</p>
  <Loaded resource={link}>
    {#snippet children({ url })}
      <div class="code"><QrCode text={url} label={words.label()} /></div>
      {#if advice.value}<Notice tone="warning">{advice.value}</Notice>{/if}
      {#if setup.value === 'expiring'}<Notice tone="warning">{m.apple_expiring()}</Notice>{/if}
      {#if wallet === 'apple'}<Button onclick={() => action.run(save)}>{m.apple_download()}</Button>{/if}
    {/snippet}
  </Loaded>
  {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
</Dialog>

<style>
  .code {
    width: min(100%, 17rem);
    margin: 0 auto;
  }
</style>
