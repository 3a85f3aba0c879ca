<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import Trash from '@lucide/svelte/icons/trash'
  import Button from '../../ui/Button.svelte'
  import Field from '../../ui/Field.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Select from '../../ui/Select.svelte'
  import Switch from '../../ui/Switch.svelte'
  import { type FieldRow, KINDS, newRow } from './field-rows.ts'

  let { rows = $bindable() }: { rows: FieldRow[] } = $props()

  const options = KINDS.map((value) => ({ value, label: m[`applications_kind_${value}`]() }))
</script>

{#each rows as row, index (row)}
  <div class="row" role="group" aria-label={row.label || m.applications_question()}>
    <Field label={m.applications_question()} required maxlength={200} bind:value={row.label} />
    <Select label={m.applications_kind()} {options} bind:value={row.kind} />
    <div class="end">
      <Switch
        label={row.kind === 'switch' ? m.applications_must_be_yes() : m.applications_required()}
        bind:checked={row.required}
      />
      <Button
        variant="quiet"
        aria-label={m.applications_remove()}
        disabled={row.claim === 'name'}
        onclick={() => rows.splice(index, 1)}
      >
        <Trash size={18} aria-hidden="true" />
      </Button>
    </div>
    {#if row.kind === 'choice'}
      <div class="wide"><Field label={m.applications_choices()} required bind:value={row.choices} /></div>
    {/if}
  </div>
{/each}
<div>
  <Button onclick={() => rows.push(newRow())}>
    <Plus size={18} aria-hidden="true" />{m.applications_add()}
  </Button>
</div>

<style>
  .row {
    display: grid;
    gap: 0.75rem;
    align-items: end;
  }
  .end {
    display: flex;
    gap: 0.75rem;
    align-items: center;
  }
  .wide {
    grid-column: 1 / -1;
  }
  @media (width >= 46rem) {
    .row {
      grid-template-columns: minmax(0, 3fr) minmax(0, 2fr) auto;
    }
  }
</style>
