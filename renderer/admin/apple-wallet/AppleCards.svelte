<script lang="ts">
  import { onMount } from 'svelte'
  import type { CertificateUpload } from '../../../shared/tickets/apple-wallet.ts'
  import Badge from '../../ui/Badge.svelte'
  import Card from '../../ui/Card.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { getLocale } from '../../ui/paraglide/runtime.js'
  import { translated } from '../../ui/refusals.ts'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import UploadForm from './UploadForm.svelte'

  const STATES = {
    valid: { tone: 'success', label: m.apple_state_valid, advice: undefined },
    expiring: { tone: 'warning', label: m.apple_state_expiring, advice: m.apple_expiring },
    expired: { tone: 'error', label: m.apple_state_expired, advice: m.apple_expired },
  } as const

  const setup = new Resource(() => staff.call('GET /v1/apple-wallet'))
  let uploads = $state(0)

  async function upload(files: CertificateUpload): Promise<void> {
    setup.set(await staff.call('PUT /v1/apple-wallet', { body: files }).catch(translated('apple')))
    uploads++
  }

  async function remove(): Promise<void> {
    await staff.call('DELETE /v1/apple-wallet')
    await setup.refresh()
  }

  onMount(() => void setup.refresh())
</script>

<Loaded resource={setup}>
  {#snippet children({ certificate })}
    {#if certificate}
      {@const { tone, label, advice } = STATES[certificate.state]}
      <Card title={m.apple_certificate()}>
        {#snippet aside()}<Badge {tone}>{label()}</Badge>{/snippet}
        {#if advice}<Notice {tone}>{advice()}</Notice>{/if}
        <dl>
          <dt>{m.apple_pass_type()}</dt>
          <dd>{certificate.passTypeId}</dd>
          <dt>{m.apple_team()}</dt>
          <dd>{certificate.teamId}</dd>
          <dt>{m.apple_valid_until()}</dt>
          <dd>{new Date(certificate.expiresAt).toLocaleDateString(getLocale(), { dateStyle: 'long' })}</dd>
        </dl>
        <div>
          <ConfirmButton
            label={m.apple_remove()}
            title={m.apple_remove_title()}
            text={m.apple_remove_text()}
            onconfirm={remove}
          />
        </div>
      </Card>
    {/if}
    <Card title={certificate ? m.apple_replace_title() : m.apple_upload_title()}>
      {#if !certificate}<p>{m.apple_lead()}</p>{/if}
      {#key uploads}<UploadForm onupload={upload} />{/key}
    </Card>
  {/snippet}
</Loaded>

<style>
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 0.4rem 2rem;
    margin: 0;
  }
  dt {
    color: var(--ink-soft);
  }
  dd {
    margin: 0;
    overflow-wrap: anywhere;
  }
</style>
