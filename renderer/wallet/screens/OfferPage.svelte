<script lang="ts">
  import { onMount, untrack } from 'svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { siteOf } from '../protocol/addresses.ts'
  import ContactScreen from './ContactScreen.svelte'
  import Loading from './Loading.svelte'
  import { OfferFlow } from './offer-flow.svelte.ts'
  import OfferScreen from './OfferScreen.svelte'
  import ProblemScreen from './ProblemScreen.svelte'
  import ShareScreen from './ShareScreen.svelte'

  const { query, returning }: { query: URLSearchParams; returning: boolean } = $props()

  const flow = new OfferFlow(untrack(() => query))
  const step = $derived(flow.step)
  onMount(() => (returning ? flow.resume() : flow.load()))
</script>

{#if step.name === 'loading'}
  <Loading />
{:else if step.name === 'consent'}
  <ContactScreen
    title={m.wallet_contact_title({ site: siteOf(step.origin) })}
    confirm={m.wallet_contact_confirm()}
    agree={() => flow.consent(step.origin)}
  />
{:else if step.name === 'offered'}
  <OfferScreen {flow} offer={step.offer} wrongCode={step.wrongCode} />
{:else if step.name === 'presenting'}
  <ShareScreen
    request={step.request}
    plan={step.plan}
    lead={m.wallet_share_for_offer()}
    busy={flow.busy}
    share={(fits) => flow.present(fits)}
    decline={() => flow.declineToPresent()}
  />
{:else}
  <ProblemScreen problem={step.problem} retry={() => flow.retry()} busy={flow.busy} appLink={flow.appLink} />
{/if}
