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

  const { pass }: { pass: PassWithMedia } = $props()

  const certificate = new Resource(async () => {
    const { eventId } = pass
    const { certificate } = await staff.call('GET /v1/apple-wallet')
    if (!certificate) return undefined
    const { keyBoundOnly } = await staff.call('GET /v1/events/:id', { id: eventId })
    return keyBoundOnly ? undefined : certificate
  })
  const link = new Resource(() => staff.call('POST /v1/passes/:id/pkpass-links', { id: pass.id }))
  const advice = new Resource(() => readReachabilityAdvice(staff))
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

  onMount(() => void certificate.refresh())
</script>

{#if certificate.value}<Button onclick={show}>{m.apple_offer()}</Button>{/if}

<Dialog bind:open title={m.apple_offer_title({ name: pass.name })}>
  <p {@attach () => untrack(keepLinkFresh)}>{m.apple_offer_lead()}</p>
  <Loaded resource={link}>
    {#snippet children({ url })}
      <div class="code"><QrCode text={url} label={m.apple_offer_label()} /></div>
      {#if advice.value}<Notice tone="warning">{advice.value}</Notice>{/if}
      {#if certificate.value?.state === 'expiring'}<Notice tone="warning">{m.apple_expiring()}</Notice>{/if}
      <Button onclick={() => action.run(save)}>{m.apple_download()}</Button>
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
