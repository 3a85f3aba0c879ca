<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import X from '@lucide/svelte/icons/x'
  import Button from '../../../ui/Button.svelte'
  import Field from '../../../ui/Field.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import type { QueryDraft } from './query-draft.ts'

  let { rows = $bindable(), hint }: { rows: QueryDraft['claims']; hint: string } = $props()
</script>

<div class="claims">
  {#each rows as row, index (row)}
    <div class="row" role="group" aria-label={m.doors_claim_number({ number: index + 1 })}>
      <Field label={m.doors_claim()} bind:value={row.path} required={!!row.values} autocapitalize="none" />
      <Field label={m.doors_values()} bind:value={row.values} autocapitalize="none" />
      <Button variant="quiet" aria-label={m.doors_remove_claim()} onclick={() => rows.splice(index, 1)}>
        <X size={18} aria-hidden="true" />
      </Button>
    </div>
  {/each}
  <p>{hint}</p>
  <div>
    <Button onclick={() => rows.push({ path: '', values: '' })}>
      <Plus size={18} aria-hidden="true" />{m.doors_add_claim()}
    </Button>
  </div>
</div>

<style>
  .claims {
    display: grid;
    gap: 0.75rem;
    padding: 1rem;
    border-radius: var(--radius);
    background: var(--page);
  }
  .row {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr)) auto;
    gap: 0.75rem;
    align-items: end;
  }
  p {
    color: var(--ink-soft);
    font-size: 0.85rem;
  }
</style>
