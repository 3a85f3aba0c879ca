<script lang="ts">
  import { onMount, untrack } from 'svelte'
  import type { Items } from '../../../shared/fields.ts'
  import Button from '../../ui/Button.svelte'
  import Chips from '../../ui/Chips.svelte'
  import Field from '../../ui/Field.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'

  let { eventId, tiers = $bindable() }: { eventId?: string; tiers: string[] } = $props()

  const inUse = new Resource(() => staff.get<Items<string>>(`/v1/events/${eventId}/tiers`))
  let named = $state(untrack(() => [...tiers]))
  let typed = $state('')
  const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase()
  const known = $derived(
    [...named, ...(inUse.value?.items ?? [])]
      .filter((tier, index, all) => all.findIndex((other) => same(tier, other)) === index)
      .sort(),
  )

  function add(event: Event): void {
    event.preventDefault()
    const tier = known.find((tier) => same(tier, typed.trim())) ?? typed.trim()
    typed = ''
    if (!tier || tiers.includes(tier)) return
    named.push(tier)
    tiers = [...tiers, tier]
  }

  onMount(() => void (eventId && inUse.refresh()))
</script>

<Chips
  label={m.rules_tiers()}
  hint={m.rules_tiers_hint()}
  options={known.map((tier) => ({ value: tier, label: tier }))}
  bind:chosen={tiers}
/>
<div>
  <Field
    label={m.rules_other_tier()}
    bind:value={typed}
    maxlength={100}
    onkeydown={(event) => event.key === 'Enter' && add(event)}
  />
  <Button onclick={add}>{m.rules_add_tier()}</Button>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.75rem;
    align-items: end;
  }
</style>
