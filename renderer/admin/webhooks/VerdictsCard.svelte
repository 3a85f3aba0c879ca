<script lang="ts">
  import { onMount } from 'svelte'
  import type { VerdictWebhookView } from '../../../shared/issuer/webhooks.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Card from '../../ui/Card.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import { Edit } from '../../ui/edit.ts'
  import Field from '../../ui/Field.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import Form from '../../ui/Form.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { inWords } from './wording.ts'

  let form = $state({ url: '', headerName: '', value: '' })
  const edit = new Edit(() => form)
  let trial = $state(new Action())
  const setting = new Resource(async () => shown(await staff.call('GET /v1/webhooks/verdicts')))

  const formOf = ({ webhook }: VerdictWebhookView): typeof form => ({
    url: webhook?.url ?? '',
    headerName: webhook?.authHeader ?? '',
    value: '',
  })

  function shown(view: VerdictWebhookView): VerdictWebhookView {
    form = formOf(view)
    edit.restart()
    trial = new Action()
    return view
  }

  async function save(): Promise<void> {
    const stored = await staff.call('GET /v1/webhooks/verdicts')
    const { url, headerName, value } = edit.over(stored.webhook ? formOf(stored) : undefined)
    const config = { headerName: headerName.trim(), value: value || undefined }
    const body = { url: url.trim(), auth: config.headerName ? { type: 'apiKey', config } : undefined }
    setting.set(shown(await staff.call('PUT /v1/webhooks/verdicts', { body }).catch(inWords)))
  }

  async function turnOff(): Promise<void> {
    await staff.call('DELETE /v1/webhooks/verdicts')
    await setting.refresh()
  }

  onMount(() => void setting.refresh())
</script>

<Card title={m.webhooks_verdicts()}>
  {#snippet aside()}
    {#if setting.value?.webhook}
      <ButtonRow>
        <Button
          aria-busy={trial.busy}
          onclick={() => trial.run(() => staff.call('POST /v1/webhooks/verdicts/test').catch(inWords))}
        >
          {m.webhooks_test()}
        </Button>
        <ConfirmButton
          label={m.webhooks_off()}
          title={m.webhooks_off_title()}
          text={m.webhooks_off_text()}
          onconfirm={turnOff}
        />
      </ButtonRow>
    {/if}
  {/snippet}
  <p>{m.webhooks_verdicts_lead()}</p>
  {#if trial.error}<Notice tone="error">{trial.error}</Notice>{/if}
  {#if trial.succeeded}<Notice tone="success">{m.webhooks_test_taken()}</Notice>{/if}
  <Loaded resource={setting}>
    {#snippet children({ webhook })}
      <Form
        submitLabel={webhook ? m.common_save() : m.webhooks_on()}
        successText={webhook ? m.common_saved() : undefined}
        onsubmit={save}
      >
        <Field
          label={m.webhooks_url()}
          bind:value={form.url}
          type="url"
          required
          placeholder="https://example.com/gatehouse"
        />
        <FieldRow>
          <Field
            label={m.webhooks_header()}
            bind:value={form.headerName}
            required={!!form.value}
            placeholder="x-api-key"
          />
          <Field
            label={m.webhooks_key()}
            bind:value={form.value}
            type="password"
            autocomplete="new-password"
            placeholder={webhook?.authHeader ? m.webhooks_key_saved() : undefined}
          />
        </FieldRow>
      </Form>
    {/snippet}
  </Loaded>
</Card>
