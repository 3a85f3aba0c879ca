<script lang="ts">
  import { untrack } from 'svelte'
  import {
    type DnsProvider,
    type HttpsStatus,
    LETS_ENCRYPT,
    LETS_ENCRYPT_TERMS,
  } from '../../../shared/operations/https.ts'
  import Field from '../../ui/Field.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import Form from '../../ui/Form.svelte'
  import Labelled from '../../ui/Labelled.svelte'
  import More from '../../ui/More.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import Switch from '../../ui/Switch.svelte'

  const { status, onchange }: { status: HttpsStatus; onchange: () => Promise<void> } = $props()

  const PROVIDERS = [
    { value: 'manual', label: m.https_dns_manual(), hint: m.https_dns_manual_hint },
    { value: 'acme-dns', label: m.https_dns_acme_dns(), hint: m.https_dns_acme_dns_hint },
    { value: 'cloudflare', label: m.https_dns_cloudflare(), hint: m.https_dns_cloudflare_hint },
    { value: 'webhook', label: m.https_dns_webhook(), hint: m.https_dns_webhook_hint },
  ] as const
  const SECRET = { type: 'password', autocomplete: 'new-password' } as const

  const { acme, certificate } = untrack(() => status)
  let name = $state(acme?.name ?? certificate?.name ?? '')
  let kind = $state<DnsProvider['kind']>(acme?.dns ?? 'manual')
  let directoryUrl = $state(acme?.directoryUrl ?? LETS_ENCRYPT)
  let agreeToTerms = $state(false)
  const dns = $state({ url: '', username: '', password: '', subdomain: '', token: '' })
  const account = $state({ kid: '', hmacKey: '' })
  const optional = $state({ email: '', directoryRoot: '', dnsServer: '' })

  const hint = $derived(
    PROVIDERS.find(({ value }) => value === kind)?.hint({ name: name || 'door.example.org' }),
  )

  async function begin(): Promise<void> {
    if (!agreeToTerms) throw new Error(m.https_agree_first())
    await staff.call('PUT /v1/https/acme', {
      body: {
        ...Object.fromEntries(Object.entries(optional).filter(([, value]) => value)),
        name,
        agreeToTerms,
        directoryUrl,
        dns: kind === 'cloudflare' ? { kind, token: dns.token } : { kind, ...dns },
        externalAccount: account.kid || account.hmacKey ? account : undefined,
      },
    })
    await onchange()
  }
</script>

<Form submitLabel={m.https_begin()} onsubmit={begin}>
  <Field
    label={m.https_name()}
    hint={m.https_acme_name_hint({ address: status.lanAddress ?? '…' })}
    placeholder="door.example.org"
    bind:value={name}
    required
  />
  <Select label={m.https_dns()} {hint} options={[...PROVIDERS]} bind:value={kind} />
  {#if kind === 'cloudflare'}
    <Field label={m.https_token()} bind:value={dns.token} required {...SECRET} />
  {:else if kind !== 'manual'}
    <Field label={m.https_provider_url()} bind:value={dns.url} type="url" required />
  {/if}
  {#if kind === 'acme-dns'}
    <FieldRow>
      <Field label={m.https_username()} bind:value={dns.username} required />
      <Field label={m.https_password()} bind:value={dns.password} required {...SECRET} />
      <Field label={m.https_subdomain()} bind:value={dns.subdomain} required />
    </FieldRow>
  {/if}
  <More label={m.https_advanced()}>
    <Field label={m.https_directory()} bind:value={directoryUrl} type="url" required />
    <Field label={m.https_email()} bind:value={optional.email} type="email" />
    <FieldRow>
      <Field label={m.https_eab_id()} bind:value={account.kid} />
      <Field label={m.https_eab_key()} bind:value={account.hmacKey} {...SECRET} />
    </FieldRow>
    <Labelled label={m.https_directory_root()}>
      {#snippet children(ties)}<textarea
          class="control"
          rows="3"
          bind:value={optional.directoryRoot}
          {...ties}></textarea>{/snippet}
    </Labelled>
    <Field label={m.https_dns_server()} bind:value={optional.dnsServer} />
  </More>
  <Switch
    label={m.https_agree()}
    hint={directoryUrl === LETS_ENCRYPT ? m.https_agree_hint({ url: LETS_ENCRYPT_TERMS }) : undefined}
    bind:checked={agreeToTerms}
  />
</Form>
