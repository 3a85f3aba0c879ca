<script lang="ts">
  import { type Field, FIELDS } from '../../../shared/guest-lists/formats.ts'
  import type { Layout } from '../../../shared/guest-lists/imports.ts'
  import { m } from '../../ui/paraglide/messages.js'
  import Select from '../../ui/Select.svelte'
  import type { Draft } from './draft.svelte.ts'
  import KeptColumns from './KeptColumns.svelte'
  import Statuses from './Statuses.svelte'

  const ENCODINGS = [
    'utf-8',
    'windows-1252',
    'macintosh',
    'windows-1250',
    'windows-1251',
    'windows-1253',
    'windows-1254',
    'cp850',
    'shift_jis',
    'gb18030',
    'big5',
    'euc-kr',
  ]
  const LABELS = {
    name: m.imports_name,
    firstName: m.imports_first_name,
    lastName: m.imports_last_name,
    email: m.imports_email,
    tier: m.imports_tier,
    barcode: m.imports_barcode,
    status: m.imports_status,
    companions: m.imports_companions,
    order: m.imports_order,
    quantity: m.columns_quantity,
    buyer: m.columns_buyer,
  }

  const { draft, layout }: { draft: Draft; layout: Layout } = $props()

  const valueOf = (columns: number[]): string => columns.map((column) => column + 1).join() || 'none'
  const titleOf = (column: number): string =>
    layout.columns[column]?.header || `${column + 1}: ${layout.columns[column]?.example}`
  const plain = (values: string[]) => [...new Set(values)].map((value) => ({ value, label: value }))

  function choices(field: Field): { value: string; label: string }[] {
    const mapped = layout.mapping[field]
    return [[], ...(mapped.length > 1 ? [mapped] : []), ...layout.columns.map((_, column) => [column])].map(
      (columns) => ({
        value: valueOf(columns),
        label: columns.map(titleOf).join(', ') || '–',
      }),
    )
  }
</script>

<fieldset aria-label={m.imports_columns()} disabled={draft.saving.busy || draft.reading.busy}>
  {#each FIELDS as field (field)}
    <Select
      label={LABELS[field]()}
      options={choices(field)}
      bind:value={() => valueOf(layout.mapping[field]), (value) => draft.preview({ [field]: value })}
    />
  {/each}
  {#if layout.encoding}
    <Select
      label={m.imports_encoding()}
      options={plain([layout.encoding, ...ENCODINGS])}
      bind:value={() => layout.encoding ?? '', (encoding) => draft.preview({ encoding })}
    />
  {:else if layout.sheets}
    <Select
      label={m.imports_sheet()}
      options={plain(layout.sheets)}
      bind:value={
        () => layout.sheet ?? '',
        (sheet) => draft.preview({ sheet, omit: undefined, getsIn: undefined, staysOut: undefined })
      }
    />
  {/if}
  <div>
    <Statuses {draft} {layout} />
    <KeptColumns {draft} {layout} />
  </div>
</fieldset>

<style>
  fieldset {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(12rem, 45%), 1fr));
    gap: 1rem;
    margin: 0;
    padding: 0;
    border: 0;
  }
  div {
    display: grid;
    grid-column: 1 / -1;
    gap: 1rem;
  }
</style>
