<script lang="ts">
  import type { Challenge } from '../../../shared/door/doors.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import type { Catalogue } from '../parts/query/catalogue.ts'
  import TrialPanes from '../parts/query/TrialPanes.svelte'
  import TrialResult from './TrialResult.svelte'

  const { catalogue, lockId, lifetime }: { catalogue: Catalogue; lockId: string; lifetime: number } = $props()

  const action = new Action()
  let challenge = $state.raw<Challenge>()
  const trial = new Resource(() => staff.call('GET /v1/trials/:id', { id: challenge?.id ?? '' }))
  const result = $derived(trial.value?.result)

  async function begin(): Promise<void> {
    challenge = await staff.call('POST /v1/locks/:id/trials', { id: lockId })
    trial.set(undefined)
  }

  $effect(() => {
    if (!challenge) return
    const stopPolling = trial.poll(1000)
    const timer = setTimeout(() => (challenge = undefined), lifetime * 1000)
    return () => {
      stopPolling()
      clearTimeout(timer)
    }
  })
</script>

<Card title={m.kiosk_try_title()}>
  {#snippet aside()}
    <Button variant="primary" onclick={() => action.run(begin)}>
      {challenge || result ? m.doors_try_again() : m.doors_try()}
    </Button>
  {/snippet}
  <p>{m.doors_try_lead()}</p>
  {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
  {#if challenge || result}
    <TrialPanes uri={challenge?.uri} label={m.doors_try_code()}>
      {#if result}
        <TrialResult {catalogue} {result} />
      {:else}
        <Notice tone={trial.error ? 'error' : 'info'}>{trial.error ?? m.doors_try_waiting()}</Notice>
      {/if}
    </TrialPanes>
  {/if}
</Card>
