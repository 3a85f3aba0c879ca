<script lang="ts">
  import Globe from '@lucide/svelte/icons/globe'
  import Trash from '@lucide/svelte/icons/trash'
  import Button from '../../ui/Button.svelte'
  import Field from '../../ui/Field.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { navigation } from '../navigation.svelte.ts'
  import { siteOf } from '../protocol/addresses.ts'
  import type { VerifierRequest } from '../protocol/request.ts'
  import { REQUEST_PATH } from '../scan/links.ts'
  import Screen from '../screens/Screen.svelte'
  import { forgetWallet, knownWallets, type Refusal, rememberWallet, walletAt } from './other-wallets.ts'

  const { query, request }: { query: URLSearchParams; request: VerifierRequest } = $props()

  let known = $state.raw(knownWallets())
  let typed = $state('')
  let refusal = $state<Refusal>()

  function go(address: string): void {
    const wallet = walletAt(address, location.origin, request.responseUri)
    refusal = 'refusal' in wallet ? wallet.refusal : undefined
    if ('refusal' in wallet) return
    rememberWallet(wallet.origin)
    known = knownWallets()
    location.assign(`${wallet.origin}${REQUEST_PATH}?${query}`)
  }

  function forget(origin: string): void {
    forgetWallet(origin)
    known = knownWallets()
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault()
    go(typed)
  }
</script>

<Screen title={m.wallet_elsewhere()} lead={m.wallet_elsewhere_lead()}>
  {#each known as origin (origin)}
    {@const site = siteOf(origin)}
    <div>
      <Button variant="primary" onclick={() => go(origin)}>
        <Globe size={20} aria-hidden="true" /><bdi>{site}</bdi>
      </Button>
      <Button variant="quiet" aria-label={m.wallet_elsewhere_forget({ site })} onclick={() => forget(origin)}>
        <Trash size={20} color="var(--ink-soft)" aria-hidden="true" />
      </Button>
    </div>
  {/each}
  <form {onsubmit}>
    <Field
      label={m.wallet_elsewhere_address()}
      placeholder="club.example.org"
      required
      dir="ltr"
      inputmode="url"
      autocapitalize="none"
      spellcheck={false}
      bind:value={typed}
    />
    {#if refusal}<Notice tone="error">{m[`wallet_elsewhere_${refusal}`]()}</Notice>{/if}
    <Button type="submit" variant={known.length > 0 ? 'plain' : 'primary'}>{m.wallet_elsewhere_go()}</Button>
    <Button variant="quiet" onclick={() => navigation.close()}>{m.wallet_back()}</Button>
  </form>
</Screen>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.25rem;
  }
  form {
    display: grid;
    gap: 0.75rem;
  }
</style>
