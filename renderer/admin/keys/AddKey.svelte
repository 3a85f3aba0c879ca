<script lang="ts">
  import type { KeyUsage } from '../../../shared/credentials/keys.ts'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import PemField from './PemField.svelte'

  const { usage, importing, ondone }: { usage: KeyUsage; importing: boolean; ondone: () => Promise<void> } =
    $props()

  let description = $state('')
  let privateKey = $state('')
  let crt = $state('')

  async function add(): Promise<void> {
    const imported = importing && { privateKey, crt: crt.trim() || undefined }
    await staff.call('POST /keys', { body: { usage, description: description || undefined, ...imported } })
    await ondone()
  }
</script>

<Form submitLabel={importing ? m.keys_import() : m.keys_generate()} onsubmit={add}>
  <Field label={m.keys_description()} hint={m.keys_add_hint()} maxlength={200} bind:value={description} />
  {#if importing}
    <PemField
      label={m.keys_private()}
      hint={m.keys_private_hint()}
      chooseLabel={m.keys_choose_key()}
      required
      bind:value={privateKey}
    />
    <PemField
      label={m.keys_chain()}
      hint={m.keys_chain_hint()}
      chooseLabel={m.keys_choose_chain()}
      bind:value={crt}
    />
  {/if}
</Form>
