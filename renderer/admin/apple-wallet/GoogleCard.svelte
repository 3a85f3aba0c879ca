<script lang="ts">
  import { onMount } from 'svelte'
  import { MAX_KEY_FILE_LENGTH } from '../../../shared/tickets/google-wallet.ts'
  import Card from '../../ui/Card.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Field from '../../ui/Field.svelte'
  import FileField from '../../ui/FileField.svelte'
  import Form from '../../ui/Form.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { translated } from '../../ui/refusals.ts'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'

  const setup = new Resource(() => staff.call('GET /v1/google-wallet'))
  let issuerId = $derived(setup.value?.account?.issuerId ?? '')
  let files = $state<FileList>()

  async function save(): Promise<void> {
    const file = files?.[0]
    if (!file || file.size > MAX_KEY_FILE_LENGTH) throw new Error(m.google_error_unreadable_file())
    const body = { issuerId, keyFile: await file.text() }
    setup.set(await staff.call('PUT /v1/google-wallet', { body }).catch(translated('google')))
  }

  async function remove(): Promise<void> {
    await staff.call('DELETE /v1/google-wallet')
    await setup.refresh()
  }

  onMount(() => void setup.refresh())
</script>

<Card title={m.google_title()}>
  {#snippet aside()}
    {#if setup.value?.account}
      <ConfirmButton
        label={m.google_remove()}
        title={m.google_remove_title()}
        text={m.google_remove_text()}
        onconfirm={remove}
      />
    {/if}
  {/snippet}
  <Loaded resource={setup}>
    {#snippet children({ account })}
      <p>{account ? m.google_ready(account) : m.google_lead()}</p>
      <Form submitLabel={m.google_save()} successText={m.common_saved()} onsubmit={save}>
        <Field
          name="issuerId"
          label={m.google_issuer()}
          hint={m.google_issuer_hint()}
          inputmode="numeric"
          required
          bind:value={issuerId}
        />
        <FileField label={m.google_key()} hint={m.google_key_hint()} required bind:files />
      </Form>
    {/snippet}
  </Loaded>
</Card>

<style>
  p {
    overflow-wrap: anywhere;
  }
</style>
