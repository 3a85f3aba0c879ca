<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert'
  import CircleX from '@lucide/svelte/icons/circle-x'
  import Hourglass from '@lucide/svelte/icons/hourglass'
  import { onMount, untrack } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import ActionLink from '../screens/ActionLink.svelte'
  import Loading from '../screens/Loading.svelte'
  import ProblemScreen from '../screens/ProblemScreen.svelte'
  import Screen from '../screens/Screen.svelte'
  import { ApplyFlow } from './apply-flow.svelte.ts'
  import ApplyForm from './ApplyForm.svelte'

  const { query }: { query: URLSearchParams } = $props()

  const flow = new ApplyFlow(untrack(() => query).get('manifest') ?? '')
  const step = $derived(flow.step)
  onMount(() => {
    void flow.load()
    return flow.watch()
  })
</script>

{#snippet home()}<ActionLink href="/wallet" label={m.wallet_my_passes()} />{/snippet}

{#if step.name === 'form'}
  <ApplyForm manifest={step.manifest} submit={(claims) => flow.submit(step.manifest, claims)} />
{:else if step.name === 'waiting'}
  {@const { name, venue } = step.attempt.manifest}
  <Screen
    title={m.applications_sent()}
    lead={m.applications_sent_lead({ name, venue })}
    icon={Hourglass}
    actions={home}
  >
    {#if step.isOffline}<Notice>{m.applications_offline()}</Notice>{/if}
  </Screen>
{:else if step.name === 'rejected'}
  <Screen title={m.applications_declined()} lead={step.reason} icon={CircleX}>
    {#snippet actions()}
      <Button large onclick={() => flow.load(true)}>{m.applications_again()}</Button>
      {@render home()}
    {/snippet}
  </Screen>
{:else if step.name === 'failed'}
  <ProblemScreen problem={step.problem} retry={() => flow.load()} />
{:else if step.name === 'loading'}
  <Loading />
{:else}
  <Screen
    title={m[`applications_${step.name}`]()}
    lead={m.applications_ask_desk()}
    icon={CircleAlert}
    actions={home}
  />
{/if}
