<script lang="ts">
  import { onMount } from 'svelte'
  import type { OwnGuest } from '../../shared/lists/lists.ts'
  import Button from '../ui/Button.svelte'
  import Copyable from '../ui/Copyable.svelte'
  import Loaded from '../ui/Loaded.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import QrCode from '../ui/QrCode.svelte'
  import { Resource } from '../ui/resource.svelte.ts'
  import type { Owner } from './owner.svelte.ts'

  const { owner, guest, eventName }: { owner: Owner; guest: OwnGuest; eventName: string } = $props()
  const pass = new Resource(() => owner.passOf(guest.id))

  onMount(() => void pass.refresh())

  function share(url: string): void {
    const text = m.lists_own_share_text({ name: guest.name, event: eventName })
    // Closing the phone's share sheet rejects, and the link is still there to copy.
    navigator.share({ text, url }).catch(() => undefined)
  }
</script>

<Loaded resource={pass}>
  {#snippet children({ code, walletUrl, inWallet })}
    {#if inWallet}<Notice tone="success">{m.lists_own_in_wallet()}</Notice>{/if}
    {#if walletUrl}
      <Copyable label={m.lists_own_pass_link()} text={walletUrl} />
      {#if 'share' in navigator}
        <Button variant="primary" onclick={() => share(walletUrl)}>{m.lists_own_share()}</Button>
      {/if}
    {/if}
    {#if code}
      <div><QrCode text={code} label={m.lists_own_pass()} /></div>
      <p>{m.lists_own_code_hint()}</p>
    {/if}
  {/snippet}
</Loaded>

<style>
  div {
    width: min(100%, 14rem);
    margin-inline: auto;
  }
</style>
