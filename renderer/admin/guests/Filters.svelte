<script lang="ts">
  import { GUEST_STATES } from '../../../shared/search/limits.ts'
  import Field from '../../ui/Field.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Select from '../../ui/Select.svelte'
  import { STATE_NAMES } from './columns.ts'
  import type { Facets, Filter } from './table.svelte.ts'

  let { filter = $bindable(), facets }: { filter: Filter; facets: Facets } = $props()

  const all = $derived({ value: '' as const, label: m.table_any() })
  const choices = $derived([
    { name: 'list', label: m.table_list(), values: facets.lists },
    { name: 'tier', label: m.table_tier(), values: facets.tiers },
    { name: 'field', label: m.table_field(), values: facets.labels },
  ] as const)
</script>

<div role="search">
  <div class="search">
    <Field
      type="search"
      label={m.table_search()}
      placeholder={m.table_search_hint()}
      maxlength={200}
      bind:value={filter.q}
    />
  </div>
  <Select
    label={m.table_state()}
    options={[all, ...GUEST_STATES.map((value) => ({ value, label: STATE_NAMES[value]() }))]}
    bind:value={filter.state}
  />
  {#each choices as { name, label, values } (name)}
    <!-- A choice stays on offer after its last guest has lost it, so that it can be undone. -->
    {@const offered = values.includes(filter[name]) || !filter[name] ? values : [...values, filter[name]]}
    {#if offered.length > 0}
      <Select
        {label}
        options={[all, ...offered.map((value) => ({ value, label: value }))]}
        bind:value={filter[name]}
      />
    {/if}
  {/each}
  {#if filter.field}
    <Field label={m.table_contains()} maxlength={200} bind:value={filter.text} />
  {/if}
</div>

<style>
  [role='search'] {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(8rem, 1fr));
    gap: 0.75rem;
  }
  .search {
    grid-column: span 2;
  }
</style>
