<script lang="ts">
  import { untrack } from 'svelte'
  import type { HttpsCertificate, HttpsStatus } from '../../../shared/operations/https.ts'
  import Badge from '../../ui/Badge.svelte'
  import Card from '../../ui/Card.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import More from '../../ui/More.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import Checks from './Checks.svelte'
  import { dateAndTime } from '../../ui/dates.ts'
  import Facts from './Facts.svelte'

  interface Props {
    status: HttpsStatus
    certificate: HttpsCertificate
    onchange: () => Promise<void>
  }

  const TONES = { valid: 'success', expiring: 'warning', expired: 'error' } as const

  const { status, certificate, onchange }: Props = $props()
  let port = $state(untrack(() => `${status.publicPort ?? ''}`))

  const savePort = (): Promise<void> =>
    staff.call('PATCH /v1/https', { body: { publicPort: port ? Number(port) : null } }).then(onchange)
  const remove = (): Promise<void> => staff.call('DELETE /v1/https/certificate').then(onchange)
</script>

<Card title={m.https_certificate()}>
  {#snippet aside()}<Badge tone={TONES[certificate.state]}>
      {m[`https_state_${certificate.state}`]()}
    </Badge>{/snippet}
  <Facts
    facts={[
      [m.https_name(), certificate.name],
      [m.https_issuer(), certificate.issuer],
      [m.https_valid_until(), dateAndTime(certificate.expiresAt)],
    ]}
  />
  {#if status.source !== 'certificate'}
    <Notice>{m.https_outranked()}</Notice>
    <Checks of="certificate" {status} />
  {/if}
  <More label={m.https_port_more()}>
    <Form submitLabel={m.https_port_save()} onsubmit={savePort}>
      <Field
        label={m.https_port()}
        hint={m.https_port_hint({ port: status.port })}
        bind:value={port}
        inputmode="numeric"
        pattern="[0-9]*"
      />
    </Form>
  </More>
  <div>
    <ConfirmButton
      label={m.https_remove()}
      title={m.https_remove()}
      text={m.https_remove_text()}
      onconfirm={remove}
    />
  </div>
</Card>
