<script lang="ts">
  import { type JournalImport, MAX_JOURNAL_FILE_BYTES } from '../../../shared/fleet/journal-file.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import { download } from '../../ui/download.ts'
  import DropZone from '../../ui/DropZone.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { getLocale } from '../../ui/paraglide/runtime.js'
  import { translated } from '../../ui/refusals.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import Switch from '../../ui/Switch.svelte'
  import JoinByFile from './JoinByFile.svelte'

  const IMPORT_TIMEOUT_MS = 30 * 60_000

  const exporting = new Action()
  const importing = new Action()
  let full = $state(false)
  let result = $state.raw<JournalImport>()

  async function save(): Promise<void> {
    download(
      await staff
        .download('GET /v1/venue/journal', { query: { full: `${full}` } })
        .catch(translated('stick')),
    )
  }

  async function send(file: File): Promise<void> {
    result = undefined
    if (file.size > MAX_JOURNAL_FILE_BYTES) throw new Error(m.stick_error_file_too_large())
    result = await staff
      .call('POST /v1/venue/journal', { body: file, timeoutMs: IMPORT_TIMEOUT_MS })
      .catch(translated('stick'))
  }

  // A file can be dropped anywhere on the page, far from this card.
  const reveal = (element: HTMLElement): void => element.scrollIntoView({ block: 'nearest' })
</script>

<Card title={m.stick_title()}>
  <p>{m.stick_lead()}</p>
  <DropZone
    label={m.stick_import()}
    hint={m.stick_import_hint()}
    disabled={importing.busy}
    onfile={(file) => importing.run(() => send(file))}
  />
  {#if importing.busy}
    <p role="status">{m.stick_importing()}</p>
  {:else if importing.error}
    <div {@attach reveal}><Notice tone="error">{importing.error}</Notice></div>
  {:else if result}
    {@const { maker, merged, missing } = result}
    <div class="result" {@attach reveal}>
      {#if missing.length > 0}
        <Notice tone="warning">{m.stick_gap({ name: maker.name })}</Notice>
      {:else}
        <Notice tone="success">
          {merged.length > 0
            ? m.stick_imported({ name: maker.name })
            : m.stick_nothing_new({ name: maker.name })}
        </Notice>
      {/if}
      {#each [{ heading: m.stick_merged(), rows: merged }, { heading: m.stick_missing(), rows: missing }] as { heading, rows } (heading)}
        {#if rows.length > 0}
          <table>
            <thead><tr><th scope="col">{m.stick_kiosk()}</th><th scope="col">{heading}</th></tr></thead>
            <tbody>
              {#each rows as { kiosk, name, changes } (kiosk)}
                <tr><td>{name}</td><td>{changes.toLocaleString(getLocale())}</td></tr>
              {/each}
            </tbody>
          </table>
        {/if}
      {/each}
    </div>
  {/if}
  <div class="export">
    <Switch label={m.stick_full()} hint={m.stick_full_hint()} bind:checked={full} />
    <Button disabled={exporting.busy} onclick={() => exporting.run(save)}>{m.stick_export()}</Button>
  </div>
  {#if exporting.error}<Notice tone="error">{exporting.error}</Notice>{/if}
  {#if exporting.succeeded}<Notice tone="success">{m.stick_exported()}</Notice>{/if}
  <JoinByFile />
</Card>

<style>
  .result {
    display: grid;
    gap: 0.5rem;
  }
  .export {
    display: flex;
    flex-wrap: wrap;
    gap: 1rem;
    align-items: center;
    justify-content: space-between;
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  th,
  td {
    padding: 0.5rem 0;
    border-bottom: 1px solid var(--line);
    text-align: start;
    overflow-wrap: anywhere;
  }
  th {
    color: var(--ink-soft);
    font-size: 0.85rem;
  }
  th:last-child,
  td:last-child {
    text-align: end;
    font-variant-numeric: tabular-nums;
  }
</style>
