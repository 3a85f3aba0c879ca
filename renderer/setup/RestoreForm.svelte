<script lang="ts">
  import {
    type BackupContents,
    MAX_BACKUP_UPLOAD_BYTES,
    MAX_BACKUP_UPLOAD_GIB,
  } from '../../shared/operations/backups.ts'
  import Button from '../ui/Button.svelte'
  import { dateAndTime } from '../ui/dates.ts'
  import Field from '../ui/Field.svelte'
  import FileField from '../ui/FileField.svelte'
  import Form from '../ui/Form.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { getLocale } from '../ui/paraglide/runtime.js'
  import { translated } from '../ui/refusals.ts'
  import { openBackup, restoreAndSignIn } from './restoring.ts'

  let files = $state<FileList>()
  let passphrase = $state('')
  let contents = $state<BackupContents>()
  let isWaiting = $state(false)

  async function waitFor(work: Promise<unknown>): Promise<void> {
    isWaiting = true
    await work.catch(translated('setup')).finally(() => (isWaiting = false))
  }

  async function open(): Promise<void> {
    const file = files?.[0]
    if (!file) return
    if (file.size > MAX_BACKUP_UPLOAD_BYTES)
      throw new Error(m.setup_restore_too_large({ limit: MAX_BACKUP_UPLOAD_GIB }))
    await waitFor(openBackup(file, passphrase).then((opened) => (contents = opened)))
  }

  function chooseAnother(): void {
    contents = files = undefined
    passphrase = ''
  }
</script>

{#if contents}
  {@const { id, venueName, at, events, passes } = contents}
  <Form submitLabel={m.setup_restore_submit()} onsubmit={() => waitFor(restoreAndSignIn(id))} wide>
    <dl>
      <dt>{m.common_venue_name()}</dt>
      <dd>{venueName}</dd>
      <dt>{m.setup_restore_made()}</dt>
      <dd>{dateAndTime(at)}</dd>
      <dt>{m.setup_restore_events()}</dt>
      <dd>{events.toLocaleString(getLocale())}</dd>
      <dt>{m.setup_restore_passes()}</dt>
      <dd>{passes.toLocaleString(getLocale())}</dd>
    </dl>
    <Notice>{isWaiting ? m.setup_restore_running() : m.setup_restore_after()}</Notice>
  </Form>
  {#if !isWaiting}<Button onclick={chooseAnother}>{m.setup_restore_another()}</Button>{/if}
{:else}
  <Form submitLabel={m.setup_restore_open()} onsubmit={open} wide>
    <FileField label={m.setup_restore_file()} bind:files required />
    <Field
      label={m.setup_restore_passphrase()}
      name="passphrase"
      type="password"
      autocomplete="off"
      bind:value={passphrase}
      required
      maxlength={1000}
    />
    {#if isWaiting}<Notice>{m.setup_restore_reading()}</Notice>{/if}
  </Form>
{/if}

<style>
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 0.5rem 1.5rem;
    margin: 0;
  }
  dt {
    color: var(--ink-soft);
  }
  dd {
    margin: 0;
    font-weight: 600;
    overflow-wrap: anywhere;
  }
</style>
