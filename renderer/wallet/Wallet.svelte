<script lang="ts">
  import ApplyPage from './apply/ApplyPage.svelte'
  import { navigation } from './navigation.svelte.ts'
  import WalletPicker from './picker/WalletPicker.svelte'
  import { CALLBACK_PATH } from './protocol/oauth/authorization.ts'
  import LazyScanPage from './scan/LazyScanPage.svelte'
  import { OFFER_PATH, REQUEST_PATH, SCAN_PATH } from './scan/links.ts'
  import DoorPage from './screens/DoorPage.svelte'
  import OfferPage from './screens/OfferPage.svelte'
  import PassesPage from './screens/PassesPage.svelte'

  const { path, search, view } = $derived(navigation)
  const query = $derived(new URLSearchParams(search))
</script>

{#key [path, search, view.added?.offerId].join()}
  {#if path === OFFER_PATH || path === CALLBACK_PATH}
    <OfferPage {query} returning={path === CALLBACK_PATH} />
  {:else if path === REQUEST_PATH}
    <WalletPicker {query}>{#snippet browser(request)}<DoorPage query={request} />{/snippet}</WalletPicker>
  {:else if path === '/wallet/apply'}
    <ApplyPage {query} />
  {:else if path === SCAN_PATH}
    <LazyScanPage />
  {:else}
    <PassesPage />
  {/if}
{/key}

<style>
  /* Pulling the page down would reload it. */
  :global(html) {
    overscroll-behavior-y: contain;
  }
</style>
