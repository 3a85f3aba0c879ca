<script lang="ts">
  import { onMount } from 'svelte'
  import type { MailSettingsChange } from '../../../shared/tickets/mail.ts'
  import Card from '../../ui/Card.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { translated } from '../../ui/refusals.ts'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import OutboxCard from './OutboxCard.svelte'
  import ServerForm from './ServerForm.svelte'

  const TEST_TIMEOUT_MS = 45_000

  const setup = new Resource(() => staff.call('GET /v1/mail'))
  let email = $state('')

  const save = async (change: MailSettingsChange): Promise<void> =>
    setup.set(await staff.call('PUT /v1/mail', { body: change }).catch(translated('mail')))
  const sendTest = (): Promise<void> =>
    staff
      .call('POST /v1/mail/test', { body: { email }, timeoutMs: TEST_TIMEOUT_MS })
      .catch(translated('mail'))

  async function remove(): Promise<void> {
    await staff.call('DELETE /v1/mail')
    await setup.refresh()
  }

  onMount(() => void setup.refresh())
</script>

<Loaded resource={setup}>
  {#snippet children({ settings })}
    <Card title={m.mail_server()}>
      {#snippet aside()}
        {#if settings}
          <ConfirmButton
            label={m.mail_remove()}
            title={m.mail_remove_title()}
            text={m.mail_remove_text()}
            onconfirm={remove}
          />
        {/if}
      {/snippet}
      <p>{m.mail_server_lead()}</p>
      <ServerForm {settings} onsave={save} />
    </Card>
    {#if settings}
      <Card title={m.mail_test()}>
        <!-- A test's result is about the settings that it was run with. -->
        {#key settings}
          <Form submitLabel={m.mail_test_send()} successText={m.mail_test_sent()} onsubmit={sendTest}>
            <Field label={m.mail_test_to()} bind:value={email} inputmode="email" required />
          </Form>
        {/key}
      </Card>
      <OutboxCard />
    {/if}
  {/snippet}
</Loaded>
