<script lang="ts">
  import type { Snippet } from 'svelte'
  import { SOURCE_NAMES } from '../../../shared/guest-lists/formats.ts'
  import { fieldOf } from '../../../shared/passes/fields.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Changes from './Changes.svelte'
  import Columns from './Columns.svelte'
  import type { Draft } from './draft.svelte.ts'
  import OntoList from './OntoList.svelte'
  import Rows from './Rows.svelte'
  import Teach from './Teach.svelte'
  import { SKIPS, WARNINGS } from './wording.ts'

  interface Props {
    draft: Draft
    eventName: string
    onclose: () => void
    /** Shown once the list is in. */
    children: Snippet
  }

  const { draft, eventName, onclose, children }: Props = $props()
  const { report, reading, saving, progress } = $derived(draft)
  const error = $derived(reading.error ?? saving.error)
  const bar = $derived(progress.value?.total ? { value: progress.value.done, max: progress.value.total } : {})
  const labels = $derived([...new Set(report?.guests.flatMap(({ fields }) => Object.keys(fields)))])
  const hasOrders = $derived(report?.guests.some(({ order }) => order))
  const canSave = $derived(
    draft.isPreviewed &&
      report &&
      report.list?.fits !== false &&
      report.counts.guests + report.counts.cancelled > 0,
  )
</script>

<Card title="{draft.file.name} → {eventName}">
  {#snippet aside()}{#if report?.source}<strong>{SOURCE_NAMES[report.source]}</strong>{/if}{/snippet}
  {#if error}<Notice tone="error">{error}</Notice>{/if}
  {#if report}
    <Notice tone={saving.succeeded ? 'success' : 'info'}>
      {saving.succeeded ? m.imports_done() : m.imports_not_yet()}
      {m.imports_counts({ ...report.counts, added: report.counts.new })}
    </Notice>
    {#if report.changes}
      {@const { remembered, kept, erased } = report.changes}
      {#if remembered}<p>{m.reimport_remembered()}</p>{/if}
      {#if kept > 0}<p>{m.reimport_kept({ count: kept })}</p>{/if}
      {#if erased > 0}<p>{m.reimport_erased({ count: erased })}</p>{/if}
    {/if}
    {#each report.warnings as { code, detail = '', rows, count = 0 } (code)}
      <Notice tone="warning">
        {WARNINGS[code]({ detail })}
        {#if rows}({m.imports_row()} {rows.join(', ')}{count > rows.length ? ', …' : ''}){/if}
      </Notice>
    {/each}
    {#if report.layout && !saving.succeeded}
      <Teach {draft} layout={report.layout} />
      <Columns {draft} layout={report.layout} />
      <OntoList {draft} />
      {#if report.list?.fits === false}
        <Notice tone="error">
          {m.imports_over_quota({ ...report.list, quota: report.list.quota ?? 0 })}
        </Notice>
      {/if}
    {/if}
  {/if}
  {#if saving.succeeded}{@render children()}{/if}
  {#if reading.busy || saving.busy}{#key 'max' in bar}<progress aria-label={m.common_loading()} {...bar}
      ></progress>{/key}{/if}
  <div>
    {#if report && !saving.succeeded}
      <Button
        variant="primary"
        disabled={reading.busy || saving.busy || !canSave}
        onclick={() => draft.save()}
      >
        {m.imports_import()}
      </Button>
    {/if}
    <Button disabled={saving.busy} onclick={onclose}>{m.imports_another()}</Button>
  </div>
</Card>
{#if report}
  {#if report.changes}
    <Changes changes={report.changes} count={report.counts.updated + report.counts.cancelled} />
  {/if}
  <Rows
    title={m.imports_guests({ count: report.counts.guests })}
    head={[
      m.imports_name(),
      m.imports_email(),
      m.imports_tier(),
      m.imports_barcode(),
      ...(hasOrders ? [m.imports_order()] : []),
      ...labels,
    ]}
    rows={(saving.succeeded ? [] : report.guests).map(
      ({ name, companions, email, tier, barcode, order, fields }) => [
        companions ? `${name} +${companions}` : name,
        email,
        tier,
        barcode,
        ...(hasOrders ? [order] : []),
        ...labels.map((label) => fieldOf(fields, label)),
      ],
    )}
  />
  <Rows
    title={m.imports_skipped({ count: report.counts.skipped })}
    head={[m.imports_row(), m.imports_name(), m.imports_reason()]}
    rows={report.skipped.map(({ row, name, code, detail = '' }) => [
      String(row),
      name,
      SKIPS[code]({ detail }),
    ])}
  />
{/if}

<style>
  progress {
    width: 100%;
    accent-color: var(--brand);
  }
</style>
