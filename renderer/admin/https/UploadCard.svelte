<script lang="ts">
  import { base64 } from '@scure/base'
  import { MAX_CERTIFICATE_FILE_BYTES } from '../../../shared/apple-wallet.ts'
  import type { HttpsStatus } from '../../../shared/https.ts'
  import Card from '../../ui/Card.svelte'
  import Field from '../../ui/Field.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import Form from '../../ui/Form.svelte'
  import Labelled from '../../ui/Labelled.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { translated } from '../../ui/refusals.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { untrack } from 'svelte'

  const { status, onchange }: { status: HttpsStatus; onchange: () => Promise<void> } = $props()

  const SLOTS = [
    { label: m.https_file_certificate, hint: m.https_file_certificate_hint, required: true, multiple: true },
    { label: m.https_file_key, hint: m.https_file_key_hint },
  ]
  const chosen = $state<(FileList | undefined)[]>([])
  let password = $state('')
  // Kept, so that next year's certificate does not move the address.
  let name = $state(untrack(() => status.certificate?.name ?? ''))

  async function encode(file: File): Promise<string> {
    if (file.size > MAX_CERTIFICATE_FILE_BYTES) throw new Error(m.apple_file_too_large({ name: file.name }))
    return base64.encode(new Uint8Array(await file.arrayBuffer()))
  }

  async function upload(): Promise<void> {
    const files = await Promise.all(chosen.flatMap((list) => [...(list ?? [])]).map(encode))
    await staff
      .put('/v1/https/certificate', { files, password, name: name.trim() || undefined })
      .catch(translated('https'))
    password = ''
    await onchange()
  }
</script>

<Card title={m.https_way_upload()}>
  {#if status.acme}<Notice>{m.https_upload_ends_acme()}</Notice>{/if}
  <Form submitLabel={m.https_upload()} successText={m.https_uploaded()} onsubmit={upload}>
    {#each SLOTS as { label, hint, ...rest }, index (index)}
      <Labelled label={label()} hint={hint()}>
        {#snippet children(ties)}<input
            class="control"
            type="file"
            bind:files={chosen[index]}
            {...rest}
            {...ties}
          />{/snippet}
      </Labelled>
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
