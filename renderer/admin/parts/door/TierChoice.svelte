<script lang="ts">
  import { onMount, untrack } from 'svelte'
  import Button from '../../../ui/Button.svelte'
  import Chips from '../../../ui/Chips.svelte'
  import Field from '../../../ui/Field.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import { Resource } from '../../../ui/resource.svelte.ts'
  import { staff } from '../../../ui/session.svelte.ts'

  let { eventId, tiers = $bindable() }: { eventId?: string; tiers: string[] } = $props()

  const inUse = new Resource(() => staff.call('GET /v1/events/:id/tiers', { id: eventId ?? '' }))
  let named = $state(untrack(() => [...tiers]))
  let typed = $state('')
  /** The tier that is chosen only because it is typed. */
  let pending: string | undefined
  const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase()
  const known = $derived(
    [...named, ...(inUse.value?.items ?? [])]
      .filter((tier, index, all) => all.findIndex((other) => same(tier, other)) === index)
      .sort(),
  )

  /** What is typed counts at once, so that saving without "Add" does not open the door to every tier. */
  function type(text: string): void {
    const others = tiers.filter((tier) => tier !== pending)
    const tier = known.find((tier) => same(tier, text.trim())) ?? text.trim()
    typed = text
    pending = tier && !others.includes(tier) ? tier : undefined
    tiers = pending ? [...others, pending] : others
  }

  function add(event: Event): void {
    event.preventDefault()
    if (pending) named.push(pending)
    pending = undefined
    typed = ''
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
    name="tiers"
    bind:value={() => typed, type}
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
