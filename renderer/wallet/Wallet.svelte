<script lang="ts">
  import ApplyPage from './apply/ApplyPage.svelte'
  import PendingApplications from './apply/PendingApplications.svelte'
  import WalletPicker from './picker/WalletPicker.svelte'
  import { CALLBACK_PATH } from './protocol/oauth/authorization.ts'
  import DoorPage from './screens/DoorPage.svelte'
  import OfferPage from './screens/OfferPage.svelte'
  import PassesPage from './screens/PassesPage.svelte'

  const path = location.pathname.replace(/\/+$/, '')
  const query = new URLSearchParams(location.search)
</script>

{#if path === '/wallet/credential_offer' || path === CALLBACK_PATH}
  <OfferPage {query} returning={path === CALLBACK_PATH} />
{:else if path === '/wallet/verify/authorize'}
  <WalletPicker {query}>{#snippet browser(request)}<DoorPage query={request} />{/snippet}</WalletPicker>
{:else if path === '/wallet/apply'}
  <ApplyPage {query} />
{:else}
  <PendingApplications />
  <PassesPage />
{/if}
