<script lang="ts">
  import { base64 } from '@scure/base'
  import { type CertificateUpload, MAX_CERTIFICATE_FILE_BYTES } from '../../../shared/apple-wallet.ts'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import Labelled from '../../ui/Labelled.svelte'
  import { m } from '../../ui/paraglide/messages.js'

  const { onupload }: { onupload: (upload: CertificateUpload) => Promise<void> } = $props()

  const SLOTS = [
    { label: m.apple_file_certificate, hint: m.apple_file_certificate_hint, required: true },
    { label: m.apple_file_key, hint: m.apple_file_key_hint },
    { label: m.apple_file_wwdr, hint: m.apple_file_wwdr_hint },
  ]
  const chosen = $state<(FileList | undefined)[]>([])
  let password = $state('')

  async function encode(file: File): Promise<string> {
    if (file.size > MAX_CERTIFICATE_FILE_BYTES) throw new Error(m.apple_file_too_large({ name: file.name }))
    return base64.encode(new Uint8Array(await file.arrayBuffer()))
  }

  async function upload(): Promise<void> {
    const files = await Promise.all(chosen.flatMap((list) => list?.[0] ?? []).map(encode))
    await onupload({ files, password })
  }
</script>

<Form submitLabel={m.apple_upload()} onsubmit={upload}>
  {#each SLOTS as { label, hint, required }, index (index)}
    <Labelled label={label()} hint={hint()}>
      {#snippet children(ties)}<input
          class="control"
          type="file"
          bind:files={chosen[index]}
          {required}
          {...ties}
        />{/snippet}
    </Labelled>
  {/each}
  <Field
    label={m.apple_password()}
    hint={m.apple_password_hint()}
    bind:value={password}
    type="password"
    autocomplete="new-password"
  />
</Form>

<style>
  input {
    padding: 0.3rem;
  }
  input::file-selector-button {
    margin-right: 0.75rem;
    padding: 0.3rem 0.9rem;
    border: 0;
    border-radius: 0.4rem;
    color: var(--brand);
    background: var(--brand-soft);
    font: inherit;
    font-weight: 600;
    cursor: pointer;
  }
</style>
