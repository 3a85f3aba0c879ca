<script lang="ts">
  import { untrack } from 'svelte'
  import type { MailSecurity, MailSettings, MailSettingsChange } from '../../../shared/tickets/mail.ts'
  import { Edit } from '../../ui/edit.ts'
  import Field from '../../ui/Field.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import Form from '../../ui/Form.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import Switch from '../../ui/Switch.svelte'

  const USUAL_PORTS = { starttls: 587, tls: 465, none: 25 }
  const BLANK = {
    host: '',
    port: USUAL_PORTS.starttls,
    security: 'starttls' as MailSecurity,
    user: '',
    password: '',
    senderAddress: '',
    senderName: '',
    sendOnIssue: false,
  }

  const {
    settings,
    onsave,
  }: { settings?: MailSettings; onsave: (change: MailSettingsChange) => Promise<void> } = $props()

  const form = $state(untrack(() => ({ ...BLANK, ...settings })))
  const edit = new Edit(() => form)

  function setSecurity(security: MailSecurity): void {
    if (form.port === USUAL_PORTS[form.security]) form.port = USUAL_PORTS[security]
    form.security = security
  }

  async function save(): Promise<void> {
    const stored = await staff.call('GET /v1/mail')
    await edit.saveOver(stored.settings, onsave)
    Object.assign(form, settings, { password: '' })
    edit.restart()
  }
</script>

<Form submitLabel={m.common_save()} successText={m.common_saved()} onsubmit={save}>
  <FieldRow>
    <Field label={m.mail_host()} name="host" bind:value={form.host} required placeholder="smtp.example.com" />
    <Select
      label={m.mail_security()}
      bind:value={() => form.security, setSecurity}
      options={[
        { value: 'starttls', label: m.mail_security_starttls() },
        { value: 'tls', label: m.mail_security_tls() },
        { value: 'none', label: m.mail_security_none() },
      ]}
    />
    <Field label={m.mail_port()} bind:value={form.port} type="number" min={1} max={65535} required />
  </FieldRow>
  {#if form.security === 'none'}<Notice tone="warning">{m.mail_unencrypted()}</Notice>{/if}
  <FieldRow>
    <Field label={m.mail_user()} name="user" bind:value={form.user} />
    <Field
      label={m.mail_password()}
      placeholder={settings?.hasPassword ? m.mail_password_saved() : undefined}
      bind:value={form.password}
      type="password"
      autocomplete="new-password"
    />
  </FieldRow>
  <FieldRow>
    <Field
      label={m.mail_sender_address()}
      name="senderAddress"
      bind:value={form.senderAddress}
      inputmode="email"
      required
    />
    <Field
      label={m.mail_sender_name()}
      name="senderName"
      bind:value={form.senderName}
      placeholder={m.mail_sender_name_default()}
      maxlength={100}
    />
  </FieldRow>
  <Switch label={m.mail_on_issue()} hint={m.mail_on_issue_hint()} bind:checked={form.sendOnIssue} />
</Form>
