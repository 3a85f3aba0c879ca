<script lang="ts">
  import Download from '@lucide/svelte/icons/download'
  import Printer from '@lucide/svelte/icons/printer'
  import { onDestroy } from 'svelte'
  import {
    EXPORT_TABLES,
    type ExportFormat,
    ExportQuery,
    type ExportTable,
    MAX_FALLBACK_GUESTS,
  } from '../../../shared/door/reports.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import { download } from '../../ui/download.ts'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import { numberText } from '../../ui/numbers.ts'
  import type { EventPartProps } from '../section.ts'
  import { printFallbackList, removeFallbackList } from './print-fallback.ts'

  const FORMATS = ExportQuery.shape.format.unwrap().options

  const { event }: EventPartProps = $props()
  const action = new Action()

  onDestroy(removeFallbackList)

  function save(table: ExportTable, format: ExportFormat): void {
    const input = { id: event.id, query: { format } }
    void action.run(async () => download(await staff.download(`GET /v1/events/:id/exports/${table}`, input)))
  }
</script>

<Card title={m.reports_export()}>
  {#snippet aside()}<span role="status">{action.busy ? m.reports_preparing() : ''}</span>{/snippet}
  {#each EXPORT_TABLES as table (table)}
    {@const name = m[`reports_${table}`]()}
    <div class="row">
      <div class="text">
        <h3>{name}</h3>
        <p>{m[`reports_${table}_hint`]()}</p>
      </div>
      <div class="buttons">
        {#each FORMATS as format (format)}
          <Button
            aria-label={m.reports_download({ name, format: format.toUpperCase() })}
            onclick={() => save(table, format)}
          >
            <Download size={18} aria-hidden="true" />{format.toUpperCase()}
          </Button>
        {/each}
      </div>
    </div>
  {/each}
  <div class="row">
    <div class="text">
      <h3>{m.reports_fallback()}</h3>
      <p>{m.reports_fallback_hint({ limit: numberText(MAX_FALLBACK_GUESTS) })}</p>
    </div>
    <Button onclick={() => action.run(() => printFallbackList(event))}>
      <Printer size={18} aria-hidden="true" />{m.reports_print()}
    </Button>
  </div>
  {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
</Card>

<style>
  .row {
    display: flex;
    flex-wrap: wrap;
    gap: 0.75rem 1.5rem;
    align-items: center;
    padding-top: 1rem;
    border-top: 1px solid var(--line);
  }
  .text {
    flex: 1 1 18rem;
  }
  .buttons {
    display: flex;
    gap: 0.5rem;
  }
  h3 {
    margin-bottom: 0.2rem;
    font-size: 1rem;
  }
  p,
  span {
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
</style>
