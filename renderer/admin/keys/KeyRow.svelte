<script lang="ts">
  import KeyRound from '@lucide/svelte/icons/key-round'
  import type { KeyView } from '../../../shared/credentials/keys.ts'
  import Button from '../../ui/Button.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { getLocale } from '../../ui/paraglide/runtime.js'
  import Row from '../../ui/Row.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import KeyDetails from './KeyDetails.svelte'

  const WARN_BEFORE_MS = 30 * 86_400_000

  const { key, onchange }: { key: KeyView; onchange: () => Promise<void> } = $props()
  const { certificate, usedBy } = $derived(key)
  const name = $derived(key.description || key.id)
  const end = $derived(new Date(certificate.expiresAt))
  const date = $derived(end.toLocaleDateString(getLocale(), { dateStyle: 'medium' }))
  const signsNew = $derived(key.default || usedBy.configurations.length > 0)
  const needed = $derived(signsNew || usedBy.statusLists > 0)

  let open = $state(false)

  async function close(): Promise<void> {
    await onchange()
    open = false
  }
</script>

<Row
  icon={KeyRound}
  {name}
  role={key.default ? m.keys_default() : needed ? m.keys_in_use() : m.keys_spare()}
  details={[
    certificate.imported ? certificate.subject : m.keys_own_certificate(),
    m.keys_valid_until({ date }),
    usedBy.statusLists > 0 && m.keys_signs_lists(),
    usedBy.configurations.length > 0 && m.keys_named_by({ names: usedBy.configurations.join(', ') }),
  ]}
>
  <Button onclick={() => (open = true)}>{m.keys_details()}</Button>
  {#if key.default}
    <ConfirmButton
      variant="plain"
      label={m.keys_rotate()}
      title={m.keys_rotate_title()}
      text={certificate.imported
        ? `${m.keys_rotate_text()} ${m.keys_rotate_imported()}`
        : m.keys_rotate_text()}
      onconfirm={() => staff.call('POST /keys/rotate', { body: { usage: key.usage } }).then(onchange)}
    />
  {:else}
    <ConfirmButton
      variant="plain"
      label={m.keys_make_default()}
      title={m.keys_make_default_title({ name })}
      text={m.keys_make_default_text()}
      onconfirm={() => staff.call('PUT /keys/:id', { id: key.id, body: { default: true } }).then(onchange)}
    />
  {/if}
  {#if !needed}
    <ConfirmButton
      label={m.keys_delete()}
      title={m.keys_delete_title({ name })}
      text={m.keys_delete_text()}
      onconfirm={() => staff.call('DELETE /keys/:id', { id: key.id }).then(onchange)}
    />
  {/if}
</Row>
{#if certificate.expired}
  <Notice tone={signsNew ? 'error' : 'warning'}>{m.keys_expired({ date })}</Notice>
{:else if end.getTime() - Date.now() < WARN_BEFORE_MS}
  <Notice tone="warning">{m.keys_expiring({ date })}</Notice>
{/if}
{#if key.usage === 'credentials' && !certificate.namesIssuer}
  <Notice tone="warning">{m.keys_other_name()}</Notice>
{/if}

<Dialog bind:open title={name}><KeyDetails {key} ondone={close} /></Dialog>
