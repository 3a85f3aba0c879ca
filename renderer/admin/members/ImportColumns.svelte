<script lang="ts">
  import { type ClaimField, labelOf } from '../../../shared/issuer/claim-fields.ts'
  import { meaningOfField } from '../../../shared/members/holder.ts'
  import type { MemberImport, MemberMapping } from '../../../shared/members/members.ts'
  import { m } from '../../ui/paraglide/messages.js'
  import Select from '../../ui/Select.svelte'
  import { fieldLabel, valueText } from './wording.ts'

  interface Props {
    fields: ClaimField[]
    preview: MemberImport
    onchange: (mapping: MemberMapping) => void
  }

  const { fields, preview, onchange }: Props = $props()
  const { mapping } = $derived(preview)
  const columnName = (column: number): string => preview.columns[column - 1] || m.members_column({ column })
  const columns = $derived([
    { value: '', label: m.members_no_column() },
    ...preview.columns.map((_, at) => ({ value: String(at + 1), label: columnName(at + 1) })),
  ])
  const mapped = $derived(fields.filter((field) => /\d/.test(sourceOf(field))))

  function sourceOf(field: ClaimField): string {
    return String(mapping.claims[labelOf(field)] ?? '')
  }

  function optionsOf(field: ClaimField): typeof columns {
    const source = mapping.claims[labelOf(field)]
    const joined = Array.isArray(source) && source.length > 1 ? source : undefined
    const hasSample = field.text !== '' && !meaningOfField(field)
    return [
      ...columns,
      ...(joined ? [{ value: joined.join(), label: joined.map(columnName).join(' + ') }] : []),
      ...(hasSample ? [{ value: 'sample', label: m.members_same_for_all({ value: valueText(field) }) }] : []),
    ]
  }

  function choose(field: ClaimField, value: string): void {
    const label = labelOf(field)
    const source = value === 'sample' ? value : value.split(',').filter(Boolean).map(Number)
    const matchBy = mapping.matchBy === label && !/\d/.test(value) ? undefined : mapping.matchBy
    onchange({ ...mapping, matchBy, claims: { ...mapping.claims, [label]: source } })
  }
</script>

<div>
  {#each fields as field (labelOf(field))}
    <Select
      label={fieldLabel(field)}
      options={optionsOf(field)}
      bind:value={() => sourceOf(field), (value) => choose(field, value)}
    />
  {/each}
  <Select
    label={m.members_mail_column()}
    options={columns}
    bind:value={
      () => String(mapping.email ?? ''),
      (value) => onchange({ ...mapping, email: Number(value) || undefined })
    }
  />
  <Select
    label={m.members_match_by()}
    options={[
      { value: '', label: m.members_name_and_email() },
      ...mapped.map((field) => ({ value: labelOf(field), label: fieldLabel(field) })),
    ]}
    bind:value={() => mapping.matchBy ?? '', (value) => onchange({ ...mapping, matchBy: value || undefined })}
  />
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(13rem, 100%), 1fr));
    gap: 1rem;
    align-items: end;
  }
</style>
