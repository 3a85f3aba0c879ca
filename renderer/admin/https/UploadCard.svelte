<script lang="ts">
  import { untrack } from 'svelte'
  import type { HttpsStatus } from '../../../shared/operations/https.ts'
  import Card from '../../ui/Card.svelte'
  import Field from '../../ui/Field.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import FileField from '../../ui/FileField.svelte'
  import Form from '../../ui/Form.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { translated } from '../../ui/refusals.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { encodedFiles } from '../certificate-files.ts'

  const { status, onchange }: { status: HttpsStatus; onchange: () => Promise<void> } = $props()

  const SLOTS = [
    { label: m.https_file_certificate, hint: m.https_file_certificate_hint, required: true, multiple: true },
    { label: m.https_file_key, hint: m.https_file_key_hint },
  ]
  const chosen = $state<(FileList | undefined)[]>([])
  let password = $state('')
  // The name is kept, so that next year's certificate does not move the address.
  let name = $state(untrack(() => status.certificate?.name ?? ''))

  async function upload(): Promise<void> {
    const files = await encodedFiles(chosen)
    await staff
      .call('PUT /v1/https/certificate', { body: { files, password, name: name.trim() || undefined } })
      .catch(translated('https'))
    password = ''
    await onchange()
  }
</script>

<Card title={m.https_way_upload()}>
  {#if status.acme}<Notice>{m.https_upload_ends_acme()}</Notice>{/if}
  <Form submitLabel={m.https_upload()} successText={m.https_uploaded()} onsubmit={upload}>
    {#each SLOTS as { label, hint, ...rest }, index (index)}
      <FileField label={label()} hint={hint()} bind:files={chosen[index]} {...rest} />
    {/each}
    <FieldRow>
      <Field
        label={m.https_password()}
        hint={m.https_password_hint()}
        bind:value={password}
        type="password"
        autocomplete="new-password"
      />
      <Field label={m.https_name()} hint={m.https_upload_name_hint()} bind:value={name} />
    </FieldRow>
  </Form>
</Card>
