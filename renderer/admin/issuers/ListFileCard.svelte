<script lang="ts">
  import { type ImportedList, MAX_LIST_FILE_BYTES } from '../../../shared/credentials/status-lists.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Badge from '../../ui/Badge.svelte'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import { download } from '../../ui/download.ts'
  import DropZone from '../../ui/DropZone.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import { explained, faultText } from './wording.ts'

  const IMPORT_TIMEOUT_MS = 300_000

  const { canExport, onchange }: { canExport: boolean; onchange: () => Promise<void> } = $props()
  const exporting = new Action()
  const importing = new Action()
  let results = $state.raw<ImportedList[]>([])
  const accepted = $derived(results.filter(({ error }) => !error).length)
  const error = $derived(importing.error ?? exporting.error)

  const save = async (): Promise<void> => download(await staff.download('GET /v1/status-lists/export'))

  async function send(file: File): Promise<void> {
    if (file.size > MAX_LIST_FILE_BYTES) throw new Error(m.issuers_file_limit())
    const answer = await staff
      .call('POST /v1/status-lists/import', { body: file, timeoutMs: IMPORT_TIMEOUT_MS })
      .catch(explained)
    results = answer.items
    await onchange()
  }

  // A file can be dropped anywhere on the page, far from this card.
  const reveal = (element: HTMLElement): void => element.scrollIntoView({ block: 'nearest' })
</script>

<Card title={m.issuers_file()}>
  {#snippet aside()}
    <Button disabled={!canExport} onclick={() => exporting.run(save)}>{m.issuers_export()}</Button>
  {/snippet}
  <p>{m.issuers_file_lead()}</p>
  <DropZone
    label={m.issuers_import()}
    hint={m.issuers_file_limit()}
    onfile={(file) => importing.run(() => send(file))}
  />
  {#if error}<div {@attach reveal}><Notice tone="error">{error}</Notice></div>{/if}
  {#if importing.busy}
    <p role="status">{m.common_loading()}</p>
  {:else if importing.succeeded}
    <div {@attach reveal}>
      <Notice tone={accepted > 0 && accepted === results.length ? 'success' : 'warning'}>
        {m.issuers_imported({ accepted, all: results.length })}
      </Notice>
      <ul>
        {#each results as { uri, error }, index (index)}
          <li>
            <Badge tone={error ? 'error' : 'success'}>
              {error ? m.issuers_refused() : m.issuers_accepted()}
            </Badge>
            {uri}
            {#if error}<p>{faultText(error)}</p>{/if}
          </li>
        {/each}
      </ul>
    </div>
  {/if}
</Card>

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    padding-top: 0.75rem;
    overflow-wrap: anywhere;
  }
  li p {
    padding-top: 0.25rem;
    color: var(--ink-soft);
  }
</style>
