<script lang="ts">
  import { onMount, untrack } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import ActionLink from './ActionLink.svelte'
  import CodeScreen from './CodeScreen.svelte'
  import HowToUse from './HowToUse.svelte'
  import Loading from './Loading.svelte'
  import { OfferFlow } from './offer-flow.svelte.ts'
  import ProblemScreen from './ProblemScreen.svelte'
  import Screen from './Screen.svelte'
  import ShowCodeButton from './ShowCodeButton.svelte'
  import Ticket from './Ticket.svelte'

  const { query }: { query: URLSearchParams } = $props()

  const flow = new OfferFlow(untrack(() => query))
  const step = $derived(flow.step)
  let showingCode = $state(false)
  onMount(() => flow.load())
</script>

{#if step.name === 'loading'}
  <Loading />
{:else if step.name === 'offered'}
  <Screen title={m.wallet_offer_title()} lead={m.wallet_offer_lead()}>
    <Ticket pass={step.offer} />
    {#snippet actions()}
      <Button variant="primary" large disabled={flow.busy} onclick={() => flow.add(step.offer)}>
        {flow.busy ? m.wallet_adding() : m.wallet_add()}
      </Button>
      {#if flow.appLink}<ActionLink href={flow.appLink} label={m.wallet_open_app()} />{/if}
    {/snippet}
  </Screen>
{:else if step.name === 'held' && showingCode}
  <CodeScreen pass={step.pass} onclose={() => (showingCode = false)} />
{:else if step.name === 'held'}
  <Screen title={m.wallet_held_title()}>
    <Ticket pass={step.pass} />
    <HowToUse />
    {#snippet actions()}
      <ShowCodeButton onclick={() => (showingCode = true)} />
      <ActionLink href="/wallet" label={m.wallet_my_passes()} />
    {/snippet}
  </Screen>
{:else}
  <ProblemScreen problem={step.problem} retry={() => flow.retry()} busy={flow.busy} appLink={flow.appLink} />
{/if}
