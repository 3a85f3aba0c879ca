<script lang="ts">
  import type { HttpsStatus } from '../../../shared/operations/https.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Card from '../../ui/Card.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import More from '../../ui/More.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import AcmeForm from './AcmeForm.svelte'
  import { dateAndTime } from '../../ui/dates.ts'
  import Facts from './Facts.svelte'

  const { status, onchange }: { status: HttpsStatus; onchange: () => Promise<void> } = $props()

  const { acme } = $derived(status)
  const action = new Action()
  const hurry = (): Promise<void> =>
    action.run(() => staff.call('POST /v1/https/acme/attempts').then(onchange))
  const stop = (): Promise<void> => staff.call('DELETE /v1/https/acme').then(onchange)
</script>

<Card title={m.https_way_acme()}>
  {#if !acme}
    <AcmeForm {status} {onchange} />
  {:else}
    {#if acme.awaited}
      {@const { name, value, found } = acme.awaited}
      <Notice>{acme.dns === 'manual' ? m.https_set_record() : m.https_record_spreading()}</Notice>
      <Facts
        toCopy
        facts={[
          [m.https_record_type(), 'TXT'],
          [m.https_record_name(), name],
          [m.https_record_value(), value],
        ]}
      />
      {#if found.length > 0}<Notice tone="warning">
          {m.https_other_value({ values: found.join(', ') })}
        </Notice>{/if}
    {:else if acme.working}
      <Notice>{m.https_working()}</Notice>
    {:else}
      {#if acme.failure}
        <Notice tone="error">
          {m[`https_failure_${acme.failure.code}`]()}<br /><code>{acme.failure.detail}</code>
        </Notice>
      {/if}
      <Facts
        facts={[
          [m.https_name(), acme.name],
          [m.https_dns(), m[`https_dns_${acme.dns === 'acme-dns' ? 'acme_dns' : acme.dns}`]()],
          [acme.failure ? m.https_next_attempt() : m.https_next_renewal(), dateAndTime(acme.nextAttemptAt)],
        ]}
      />
    {/if}
    {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
    <ButtonRow>
      {#if acme.awaited}
        <Button onclick={hurry}>{m.https_proceed()}</Button>
      {:else if !acme.working}
        <Button onclick={hurry}>{acme.failure ? m.https_retry() : m.https_renew()}</Button>
      {/if}
      <ConfirmButton
        label={m.https_stop()}
        title={m.https_stop()}
        text={m.https_stop_text()}
        onconfirm={stop}
      />
    </ButtonRow>
    <More label={m.https_change()}><AcmeForm {status} {onchange} /></More>
  {/if}
</Card>
