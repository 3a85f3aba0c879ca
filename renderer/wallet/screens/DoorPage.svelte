<script lang="ts">
  import TicketIcon from '@lucide/svelte/icons/ticket'
  import { onMount, untrack } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import ActionLink from './ActionLink.svelte'
  import { DoorFlow } from './door-flow.svelte.ts'
  import Loading from './Loading.svelte'
  import OutcomeScreen from './OutcomeScreen.svelte'
  import PassChooser from './PassChooser.svelte'
  import ProblemScreen from './ProblemScreen.svelte'
  import Screen from './Screen.svelte'
  import SharedClaims from './SharedClaims.svelte'

  const { query }: { query: URLSearchParams } = $props()

  const flow = new DoorFlow(untrack(() => query))
  const step = $derived(flow.step)
  const chosen = $derived(flow.chosen)
  const several = $derived(flow.matches.length > 1)
  onMount(() => flow.load())
</script>

{#if step.name === 'loading'}
  <Loading />
{:else if step.name === 'asked' && chosen}
  {@const door = step.request.door.replace(`${chosen.pass.event} · `, '')}
  <Screen title={chosen.pass.event} lead={m.wallet_door_lead({ door })}>
    {#if several}
      <PassChooser passes={flow.matches.map(({ pass }) => pass)} bind:chosenId={flow.chosenId} />
    {/if}
    <SharedClaims disclosures={chosen.disclosures} />
    {#snippet actions()}
      <Button variant="primary" large disabled={flow.busy} onclick={() => flow.checkIn()}>
        {flow.busy ? m.wallet_checking_in() : m.wallet_check_in()}
      </Button>
      {#if flow.appLink}<ActionLink href={flow.appLink} label={m.wallet_open_app()} />{/if}
    {/snippet}
  </Screen>
{:else if step.name === 'asked'}
  <Screen
    title={m.wallet_no_match_title()}
    lead={m.wallet_no_match_advice({ door: step.request.door })}
    icon={TicketIcon}
  >
    {#snippet actions()}
      {#if flow.appLink}<ActionLink href={flow.appLink} label={m.wallet_open_app()} primary />{/if}
      <ActionLink href="/wallet" label={m.wallet_my_passes()} />
    {/snippet}
  </Screen>
{:else if step.name === 'answered'}
  <OutcomeScreen
    outcome={step.outcome}
    pass={step.pass}
    door={step.door}
    another={several ? () => flow.load() : undefined}
  />
{:else}
  <ProblemScreen problem={step.problem} retry={() => flow.load()} appLink={flow.appLink} />
{/if}
