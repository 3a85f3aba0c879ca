<script lang="ts">
  import type { CertificateUpload } from '../../../shared/tickets/apple-wallet.ts'
  import Field from '../../ui/Field.svelte'
  import FileField from '../../ui/FileField.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { encodedFiles } from '../certificate-files.ts'

  const { onupload }: { onupload: (upload: CertificateUpload) => Promise<void> } = $props()

  const SLOTS = [
    { label: m.apple_file_certificate, hint: m.apple_file_certificate_hint, required: true },
    { label: m.apple_file_key, hint: m.apple_file_key_hint },
    { label: m.apple_file_wwdr, hint: m.apple_file_wwdr_hint },
  ]
  const chosen = $state<(FileList | undefined)[]>([])
  let password = $state('')

  async function upload(): Promise<void> {
    const files = await encodedFiles(chosen)
    await onupload({ files, password })
  }
</script>

<Form submitLabel={m.apple_upload()} onsubmit={upload}>
  {#each SLOTS as { label, hint, ...rest }, index (index)}
    <FileField label={label()} hint={hint()} bind:files={chosen[index]} {...rest} />
  {/each}
  <Field
    label={m.apple_password()}
    hint={m.apple_password_hint()}
    bind:value={password}
    type="password"
    autocomplete="new-password"
  />
</Form>
