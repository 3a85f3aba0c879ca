<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity'
  import { MAIN_TENANT } from '../../../shared/access/access.ts'
  import Button from '../Button.svelte'
  import Notice from '../Notice.svelte'
  import { m } from '../paraglide/messages.js'
  import { Resource } from '../resource.svelte.ts'
  import { staff } from '../session.svelte.ts'
  import { clockTime, localTimeZone } from '../time.ts'

  const POLL_MS = 1500
  const POLL_WITHOUT_GATES_MS = 60_000

  const { timeZone = localTimeZone() }: { timeZone?: string } = $props()

  const states = new Resource(() => staff.call('GET /v1/gate-states'))
  const seen = new SvelteSet<string>()
  const gates = $derived(states.value?.items ?? [])
  const hasGates = $derived(gates.length > 0)
  const mayAsk = $derived(staff.can('guests:read') && staff.current?.principal.tenant === MAIN_TENANT)

  $effect(() => (mayAsk ? states.poll(hasGates ? POLL_MS : POLL_WITHOUT_GATES_MS) : undefined))
</script>

{#each gates as { id, name, problem, missed } (id)}
  {#if missed && !seen.has(id + missed.at)}
    <div>
      <Notice tone="error">
        <strong>{m.gates_missed({ name, time: clockTime(missed.at, timeZone) })}</strong>
        {m.gates_missed_advice()}
        {m[`gates_cause_${missed.cause}`]()}
      </Notice>
      <Button onclick={() => seen.add(id + missed.at)}>{m.gates_seen()}</Button>
    </div>
  {:else if problem}
    <Notice tone="warning"><strong>{m.gates_down({ name })}</strong> {m[`gates_cause_${problem}`]()}</Notice>
  {/if}
{/each}

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.5rem;
    align-items: center;
  }
</style>
