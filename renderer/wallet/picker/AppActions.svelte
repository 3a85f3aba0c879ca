<script lang="ts">
  import { onMount } from 'svelte'
  import { onSameDevice } from '../../../shared/verifier/vp-links.ts'
  import Button from '../../ui/Button.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { navigation } from '../navigation.svelte.ts'
  import ActionLink from '../screens/ActionLink.svelte'
  import { pickerOfPage } from './picker.svelte.ts'

  /** `href` is an offer, or a request that comes in one dialect only. `primary`: this browser cannot serve it. */
  const { href, primary = false }: { href: string; primary?: boolean } = $props()

  const picker = pickerOfPage()
  onMount(() => picker?.findApps())

  const hasApi = 'DigitalCredential' in window
  let hasPhoneWallet = $state(false)
  const comesFirst = $derived(primary && !hasPhoneWallet)
</script>

<!-- If one of these cannot be loaded, the other ways remain. -->
{#if hasApi && href.startsWith('openid-credential-offer:')}
  {#await import('./PhoneOffer.svelte').catch(() => undefined) then loaded}
    {#if loaded}<loaded.default {href} />{/if}
  {/await}
{:else if hasApi && primary && picker}
  {#await import('./PhoneAnswer.svelte').catch(() => undefined) then loaded}
    {#if loaded}<loaded.default {picker} offered={() => (hasPhoneWallet = true)} />{/if}
  {/await}
{/if}
{#if picker && picker.apps.length > 1}
  {@const { chosen } = picker}
  {#if chosen}<ActionLink
      href={chosen.href}
      label={m[`picker_open_${chosen.id}`]()}
      primary={comesFirst}
    />{/if}
  <Button
    variant={comesFirst && !chosen ? 'primary' : 'plain'}
    large={comesFirst && !chosen}
    onclick={() => navigation.open({ choosingApp: true })}
  >
    {chosen ? m.picker_change() : m.picker_choose()}
  </Button>
{:else}
  <ActionLink href={onSameDevice(href)} label={m.wallet_open_app()} primary={comesFirst} />
{/if}
