<script lang="ts">
  import Globe from '@lucide/svelte/icons/globe'
  import { onMount, untrack } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { siteOf } from '../protocol/addresses.ts'
  import ActionLink from './ActionLink.svelte'
  import Loading from './Loading.svelte'
  import { OfferFlow } from './offer-flow.svelte.ts'
  import OfferScreen from './OfferScreen.svelte'
  import ProblemScreen from './ProblemScreen.svelte'
  import Screen from './Screen.svelte'
  import ShareScreen from './ShareScreen.svelte'
  import ShelfScreen from './ShelfScreen.svelte'

  const { query, returning }: { query: URLSearchParams; returning: boolean } = $props()

  const flow = new OfferFlow(untrack(() => query))
  const step = $derived(flow.step)
  onMount(() => (returning ? flow.resume() : flow.load()))
</script>

{#if step.name === 'loading'}
  <Loading />
{:else if step.name === 'consent'}
  <Screen
    title={m.wallet_contact_title({ site: siteOf(step.origin) })}
    lead={m.wallet_contact_lead()}
    icon={Globe}
  >
    {#snippet actions()}
      <Button variant="primary" large onclick={() => flow.consent(step.origin)}>
        {m.wallet_contact_confirm()}
      </Button>
      <ActionLink href="/wallet" label={m.wallet_not_now()} />
    {/snippet}
  </Screen>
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
{:else if step.name === 'held'}
  <ShelfScreen shelf={step.shelf} added={step} />
{:else}
  <ProblemScreen
    problem={step.problem}
    retry={() => flow.retry()}
    busy={flow.busy}
    appLink={flow.spent ? undefined : flow.appLink}
  />
{/if}
