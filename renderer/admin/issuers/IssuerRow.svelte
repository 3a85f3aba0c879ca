<script lang="ts">
  import BadgeCheck from '@lucide/svelte/icons/badge-check'
  import type { TrustedIssuerState } from '../../../shared/credentials/trust.ts'
  import Button from '../../ui/Button.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import { Edit } from '../../ui/edit.ts'
  import Form from '../../ui/Form.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Row from '../../ui/Row.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import Facts from './Facts.svelte'
  import { draftOf, settingsOf } from './settings-draft.ts'
  import SettingsFields from './SettingsFields.svelte'
  import { datesWarning, dayText, faultText, fromNow } from './wording.ts'

  const {
    issuer,
    now,
    onchange,
  }: { issuer: TrustedIssuerState; now: number; onchange: () => Promise<void> } = $props()
  const { id, name, anchor, refreshFrom, refreshedAt, refreshError } = $derived(issuer)
  const warning = $derived(datesWarning(issuer, now))

  let editing = $state(false)
  let draft = $state(draftOf({}))
  const edit = new Edit(() => settingsOf(draft))

  function open(): void {
    draft = draftOf(issuer)
    edit.restart()
    editing = true
  }

  async function save(): Promise<void> {
    await edit.save((body) => staff.call('PATCH /v1/trusted-issuers/:id', { id, body }))
    await onchange()
    editing = false
  }
</script>

<Row
  icon={BadgeCheck}
  {name}
  role={anchor ? m.issuers_by_certificate() : refreshFrom ? m.issuers_by_address() : m.issuers_by_keys()}
  details={[
    issuer.issuer?.replace(/^(.{60}).+/, '$1…'),
    anchor && m.issuers_valid_until({ date: dayText(anchor.validTo) }),
    refreshedAt &&
      m.issuers_refreshed({ when: fromNow(refreshedAt, Math.max(now, Date.parse(refreshedAt))) }),
  ]}
>
  <Button onclick={open}>{m.issuers_edit()}</Button>
  <ConfirmButton
    label={m.issuers_remove()}
    title={m.issuers_remove_title({ name })}
    text={m.issuers_remove_text()}
    onconfirm={() => staff.call('DELETE /v1/trusted-issuers/:id', { id }).then(onchange)}
  />
</Row>
{#if warning}<Notice tone="warning">{warning}</Notice>{/if}
{#if refreshError}<Notice tone="warning">{m.issuers_refresh_failed()} {faultText(refreshError)}</Notice>{/if}

<Dialog bind:open={editing} title={name}>
  <Form submitLabel={m.common_save()} onsubmit={save}><SettingsFields bind:draft /></Form>
  <Facts resolved={issuer} />
</Dialog>
