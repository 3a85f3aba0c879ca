<script lang="ts">
  import { MINUTE } from '../../../shared/base/clock.ts'
  import { fieldsOf, labelOf } from '../../../shared/issuer/claim-fields.ts'
  import type { CardDesign, MemberImport, MemberMapping } from '../../../shared/members/members.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import DropZone from '../../ui/DropZone.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import ImportColumns from './ImportColumns.svelte'
  import { countText, fieldLabel, SKIPS, valueText } from './wording.ts'

  const { design, onimport, onclose }: { design: CardDesign; onimport: () => void; onclose: () => void } =
    $props()

  const action = new Action()
  const fields = $derived(fieldsOf(design.claims ?? {}))
  let file = $state.raw<File>()
  let report = $state.raw<MemberImport>()
  let isDone = $state(false)

  function send(dryRun: boolean, sheet?: string, mapping?: MemberMapping): Promise<void> {
    return action.run(async () => {
      if (!file) return
      report = await staff.call('POST /v1/card-designs/:id/imports', {
        id: design.id,
        query: { dryRun: String(dryRun), sheet, mapping: mapping && JSON.stringify(mapping) },
        body: file,
        timeoutMs: 10 * MINUTE,
      })
      isDone = !dryRun
      if (isDone) onimport()
    })
  }

  function choose(chosen: File): void {
    file = chosen
    report = undefined
    void send(true)
  }

  function countsText({ counts }: MemberImport): string {
    return m.members_counts({
      added: countText(counts.new),
      updated: countText(counts.updated),
      unchanged: countText(counts.unchanged),
      skipped: countText(counts.skipped),
    })
  }

  function cellsOf({ claims }: MemberImport['sample'][number]): string[] {
    const values = new Map(fieldsOf(claims).map((field) => [labelOf(field), valueText(field)]))
    return fields.map((field) => values.get(labelOf(field)) ?? '')
  }
</script>

<Card title={m.members_import()}>
  {#snippet aside()}<Button variant="quiet" onclick={onclose}>{m.common_close()}</Button>{/snippet}
  <DropZone label={m.members_file()} hint={m.members_file_hint()} disabled={action.busy} onfile={choose} />
  {#if report}
    {@const { sheet, sheets = [], mapping, counts, sample, skipped } = report}
    {#if isDone}
      <Notice tone="success">{m.members_imported()} {countsText(report)}</Notice>
    {:else}
      <h3><bdi>{file?.name}</bdi></h3>
      <fieldset disabled={action.busy}>
        {#if sheets.length > 1}
          <Select
            label={m.members_sheet()}
            options={sheets.map((value) => ({ value, label: value }))}
            bind:value={() => sheet ?? '', (chosen) => void send(true, chosen)}
          />
        {/if}
        <ImportColumns {fields} preview={report} onchange={(chosen) => send(true, sheet, chosen)} />
      </fieldset>
      {#if sample.length > 0}
        <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
        <div class="sample" role="region" aria-label={m.members_preview()} tabindex="0">
          <table>
            <thead>
              <tr>
                {#each fields as field (labelOf(field))}<th>{fieldLabel(field)}</th>{/each}
              </tr>
            </thead>
            <tbody>
              {#each sample as member, row (row)}
                <tr>
                  {#each cellsOf(member) as text, at (at)}<td><bdi>{text}</bdi></td>{/each}
                </tr>
              {/each}
            </tbody>
          </table>
        </div>
      {/if}
      <Notice>{countsText(report)} {m.members_nothing_saved()}</Notice>
    {/if}
    {#each Object.entries(SKIPS) as [reason, text] (reason)}
      {@const rows = skipped.filter((one) => one.reason === reason).map(({ row }) => row)}
      {#if rows.length > 0}
        <Notice tone="warning">{text()} {m.members_rows({ rows: rows.join(', ') })}</Notice>
      {/if}
    {/each}
    {#if !isDone}
      <div>
        <Button
          variant="primary"
          disabled={action.busy || counts.new + counts.updated === 0}
          onclick={() => send(false, sheet, mapping)}
        >
          {m.members_import_now()}
        </Button>
      </div>
    {/if}
  {/if}
  {#if action.busy}<p role="status">{m.common_loading()}</p>{/if}
  {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
</Card>

<style>
  h3 {
    font-size: 1rem;
    overflow-wrap: anywhere;
  }
  fieldset {
    display: grid;
    gap: 1rem;
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  .sample {
    overflow-x: auto;
  }
  table {
    width: 100%;
    border-collapse: collapse;
    font-size: 0.9rem;
  }
  th,
  td {
    padding: 0.5rem 1rem 0.5rem 0;
    border-bottom: 1px solid var(--line);
    text-align: start;
    white-space: nowrap;
  }
  th {
    color: var(--ink-soft);
  }
</style>
