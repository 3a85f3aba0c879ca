<script lang="ts">
  import { onMount, untrack } from 'svelte'
  import { areaKey } from '../../../../shared/door/rules.ts'
  import Button from '../../../ui/Button.svelte'
  import Chips from '../../../ui/Chips.svelte'
  import Field from '../../../ui/Field.svelte'
  import { Resource } from '../../../ui/resource.svelte.ts'

  interface Props {
    name: string
    label: string
    hint: string
    otherLabel: string
    addLabel: string
    /** Reads the names that are in use. */
    load: () => Promise<string[]>
    chosen: string[]
  }

  let { name, label, hint, otherLabel, addLabel, load, chosen = $bindable() }: Props = $props()

  const inUse = new Resource(() => load())
  let named = $state(untrack(() => [...chosen]))
  let typed = $state('')
  /** The name that is chosen only because it is typed. */
  let pending: string | undefined
  const same = (a: string, b: string): boolean => areaKey(a) === areaKey(b)
  const known = $derived(
    [...named, ...(inUse.value ?? [])]
      .filter((one, index, all) => all.findIndex((other) => same(one, other)) === index)
      .sort(),
  )

  /** What is typed counts at once, so that saving without "Add" does not open the door to everyone. */
  function type(text: string): void {
    const others = chosen.filter((one) => one !== pending)
    const meant = known.find((one) => same(one, text)) ?? text.trim()
    typed = text
    pending = meant && !others.includes(meant) ? meant : undefined
    chosen = pending ? [...others, pending] : others
  }

  function add(event: Event): void {
    event.preventDefault()
    if (pending) named.push(pending)
    pending = undefined
    typed = ''
  }

  onMount(() => void inUse.refresh())
</script>

<Chips {label} {hint} options={known.map((one) => ({ value: one, label: one }))} bind:chosen />
<div>
  <Field
    label={otherLabel}
    {name}
    bind:value={() => typed, type}
    maxlength={100}
    onkeydown={(event) => event.key === 'Enter' && add(event)}
  />
  <Button onclick={add}>{addLabel}</Button>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.75rem;
    align-items: end;
  }
</style>
