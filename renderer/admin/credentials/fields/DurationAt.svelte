<script lang="ts">
  import { untrack } from 'svelte'
  import FieldRow from '../../../ui/FieldRow.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import Select from '../../../ui/Select.svelte'
  import type { Draft } from '../draft.svelte.ts'
  import { type Unit, unitName, unitOf, UNITS } from '../lifetime.ts'
  import AtPath from './AtPath.svelte'

  const { draft, path, label, hint }: { draft: Draft; path: string; label: string; hint?: string } = $props()

  const seconds = untrack(() => Number(draft.get(path)) || 0)
  let unit = $state(unitOf(seconds))
  let amount = $state(seconds / UNITS[unitOf(seconds)] || null)

  function change(newAmount: number | null, newUnit: Unit): void {
    amount = newAmount
    unit = newUnit
    draft.set(path, amount === null ? undefined : Math.round(amount * UNITS[unit]))
  }
</script>

<FieldRow>
  <AtPath {draft} {path} {label} {hint}>
    {#snippet control(ties)}
      <input
        class="control"
        type="number"
        min="0"
        step="any"
        bind:value={() => amount, (value) => change(value, unit)}
        {...ties}
      />
    {/snippet}
  </AtPath>
  <Select
    label={m.configurations_unit()}
    options={(Object.keys(UNITS) as Unit[]).map((value) => ({ value, label: unitName(value) }))}
    bind:value={() => unit, (value) => change(amount, value)}
  />
</FieldRow>
