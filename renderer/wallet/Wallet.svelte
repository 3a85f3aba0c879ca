<script lang="ts">
  import ApplyPage from './apply/ApplyPage.svelte'
  import PendingApplications from './apply/PendingApplications.svelte'
  import { navigation } from './navigation.svelte.ts'
  import WalletPicker from './picker/WalletPicker.svelte'
  import { CALLBACK_PATH } from './protocol/oauth/authorization.ts'
  import DoorPage from './screens/DoorPage.svelte'
  import OfferPage from './screens/OfferPage.svelte'
  import PassesPage from './screens/PassesPage.svelte'

  const { path, search, view } = $derived(navigation)
  const query = $derived(new URLSearchParams(search))
</script>

{#key [path, search, view.added?.offerId].join()}
  {#if path === '/wallet/credential_offer' || path === CALLBACK_PATH}
    <OfferPage {query} returning={path === CALLBACK_PATH} />
  {:else if path === '/wallet/verify/authorize'}
    <WalletPicker {query}>{#snippet browser(request)}<DoorPage query={request} />{/snippet}</WalletPicker>
  {:else if path === '/wallet/apply'}
    <ApplyPage {query} />
  {:else}
    {#if !view.added && !view.showing}<PendingApplications />{/if}
    <PassesPage />
  {/if}
{/key}

<style>
  /* Pulling the page down would reload it. */
  :global(html) {
    overscroll-behavior-y: contain;
  }
</style>
