<script lang="ts">
  import { untrack } from 'svelte'
  import type { NatsAccess, NatsSignIn, NatsView } from '../../../shared/fleet/nats.ts'
  import Field from '../../ui/Field.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import Form from '../../ui/Form.svelte'
  import Labelled from '../../ui/Labelled.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Select from '../../ui/Select.svelte'

  const BLANK = { url: '', signIn: 'password' as NatsSignIn, user: '', password: '', token: '', creds: '' }

  const { view, onsave }: { view: NatsView; onsave: (access: NatsAccess) => Promise<void> } = $props()

  const form = $state(untrack(() => ({ ...BLANK, ca: '', ...(view.enabled && view) })))
  const usesTls = $derived(/tls:/i.test(form.url))

  function save(): Promise<void> {
    const { url, signIn, user, password, token, creds, ca } = form
    const credentials = { none: undefined, password: { user, password }, token: { token }, creds: { creds } }
    return onsave({ url, credentials: credentials[signIn], ca: (usesTls && ca.trim()) || undefined })
  }
</script>

<Form submitLabel={m.nats_connect()} onsubmit={save}>
  <Field
    label={m.nats_url()}
    hint={m.nats_url_hint()}
    bind:value={form.url}
    inputmode="url"
    placeholder="nats://10.0.0.11:4222"
    required
  />
  <FieldRow>
    <Select
      label={m.nats_sign_in()}
      bind:value={form.signIn}
      options={[
        { value: 'password', label: m.nats_sign_in_password() },
        { value: 'token', label: m.nats_token() },
        { value: 'creds', label: m.nats_sign_in_creds() },
        { value: 'none', label: m.nats_sign_in_none() },
      ]}
    />
    {#if form.signIn === 'password'}
      <Field label={m.nats_user()} bind:value={form.user} required />
      <Field
        label={m.nats_password()}
        bind:value={form.password}
        type="password"
        autocomplete="new-password"
        required
      />
    {:else if form.signIn === 'token'}
      <Field
        label={m.nats_token()}
        bind:value={form.token}
        type="password"
        autocomplete="new-password"
        required
      />
    {/if}
  </FieldRow>
  {#if form.signIn === 'creds'}
    <Labelled label={m.nats_creds()}>
      {#snippet children(ties)}
        <textarea class="control" rows="4" spellcheck="false" bind:value={form.creds} required {...ties}
        ></textarea>
      {/snippet}
    </Labelled>
  {/if}
  {#if usesTls}
    <Labelled label={m.nats_ca()} hint={m.nats_ca_hint()}>
      {#snippet children(ties)}
        <textarea class="control" rows="4" spellcheck="false" bind:value={form.ca} {...ties}></textarea>
      {/snippet}
    </Labelled>
  {/if}
</Form>
