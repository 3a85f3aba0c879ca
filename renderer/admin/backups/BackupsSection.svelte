<script lang="ts">
  import Archive from '@lucide/svelte/icons/archive'
  import { onMount } from 'svelte'
  import type { Backup, BACKUP_DAYS } from '../../../shared/operations/backups.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import { download } from '../../ui/download.ts'
  import Form from '../../ui/Form.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { getLocale } from '../../ui/paraglide/runtime.js'
  import { translated } from '../../ui/refusals.ts'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Row from '../../ui/Row.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import { dateAndTime } from '../../ui/dates.ts'
  import PassphraseField from './PassphraseField.svelte'
  import ScheduleForm from './ScheduleForm.svelte'

  const DAYS: typeof BACKUP_DAYS = 30
  const TIMEOUT_MS = 30 * 60_000
  const REFRESH_EVERY_MS = 30_000

  const overview = new Resource(() => staff.call('GET /v1/backups'))
  const making = new Action()
  let chosen = $state.raw<Backup>()
  let downloading = $state(false)
  let passphrase = $state('')

  async function make(): Promise<void> {
    await staff.call('POST /v1/backups', { timeoutMs: TIMEOUT_MS }).catch(translated('backups'))
    await overview.refresh()
  }

  function choose(backup: Backup): void {
    chosen = backup
    passphrase = ''
    downloading = true
  }

  async function save(): Promise<void> {
    if (!chosen) return
    const input = { id: chosen.id, body: { passphrase }, timeoutMs: TIMEOUT_MS }
    download(await staff.call('POST /v1/backups/:id/download', input).catch(translated('backups')))
    downloading = false
  }

  function sizeText(bytes: number): string {
    return (bytes / 1e6).toLocaleString(getLocale(), {
      style: 'unit',
      unit: 'megabyte',
      maximumFractionDigits: 1,
    })
  }

  onMount(() => overview.poll(REFRESH_EVERY_MS))
</script>

<Loaded resource={overview}>
  {#snippet children({ items, folder, schedule, problem })}
    {#if overview.error}<Notice tone="error">{overview.error}</Notice>{/if}
    <Card title={m.backups_list()}>
      {#snippet aside()}
        <Button variant="primary" disabled={making.busy} onclick={() => making.run(make)}>
          {m.backups_make()}
        </Button>
      {/snippet}
      <p>{m.backups_lead()}</p>
      {#if making.error}
        <Notice tone="error">{making.error}</Notice>
      {:else if problem}
        <Notice tone="error">{m[`backups_error_${problem}`]()}</Notice>
      {:else if making.succeeded}
        <Notice tone="success">{m.backups_made()}</Notice>
      {/if}
      {#each items as backup (backup.id)}
        <Row
          icon={Archive}
          name={dateAndTime(backup.at)}
          role={m[`backups_kind_${backup.kind}`]()}
          details={[sizeText(backup.bytes)]}
        >
          <Button onclick={() => choose(backup)}>{m.backups_download()}</Button>
        </Row>
      {:else}
        <Notice>{m.backups_none()}</Notice>
      {/each}
    </Card>
    <Card title={m.backups_schedule()}>
      <p>{m.backups_schedule_lead({ days: DAYS })}</p>
      <ScheduleForm {schedule} onsaved={() => overview.refresh()} />
    </Card>
    <Card title={m.backups_restoring()}>
      <p>{m.backups_restoring_lead()}</p>
      <code>gatehouse restore --data "{folder.replace(/[\\/]backups$/, '')}" --latest</code>
    </Card>
  {/snippet}
</Loaded>

<Dialog bind:open={downloading} title={m.backups_download_title()}>
  <Form submitLabel={m.backups_download()} onsubmit={save}>
    <p>{m.backups_download_lead()}</p>
    <PassphraseField bind:value={passphrase} />
  </Form>
</Dialog>

<style>
  code {
    overflow-wrap: anywhere;
    user-select: all;
  }
</style>
