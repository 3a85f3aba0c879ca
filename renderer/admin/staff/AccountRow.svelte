<script lang="ts">
  import User from '@lucide/svelte/icons/user'
  import type { StaffAccount } from '../../../shared/access/staff.ts'
  import Button from '../../ui/Button.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Row from '../../ui/Row.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import { clockTime, localTimeZone } from '../../ui/time.ts'
  import AccountForm from './AccountForm.svelte'
  import { roleLabel } from '../parts/staff-roles.ts'

  const { account, signedIn, onchange }: { account: StaffAccount; signedIn: boolean; onchange: () => void } =
    $props()
  const { id, name, role, made, kept } = $derived(account)
  const isMe = $derived(id === staff.current?.principal.id)

  let editing = $state(false)

  function saved(): void {
    editing = false
    onchange()
  }
</script>

<Row
  icon={User}
  {name}
  role={roleLabel(role)}
  details={[
    isMe && m.staff_you(),
    made && m.staff_made_on({ kiosk: made.kiosk, time: clockTime(made.at, localTimeZone()) }),
    signedIn ? m.staff_signed_in() : m.staff_not_signed_in(),
    kept && m.staff_kept_admin(),
  ]}
>
  {#if signedIn}
    <ConfirmButton
      label={m.staff_sign_out_all()}
      title={m.staff_sign_out_title({ name })}
      text={m.staff_sign_out_text()}
      onconfirm={() => staff.call('DELETE /v1/staff/:id/sessions', { id }).then(onchange)}
    />
  {/if}
  <Button onclick={() => (editing = true)}>{m.staff_edit()}</Button>
  <ConfirmButton
    label={m.staff_remove()}
    title={m.staff_remove_title({ name })}
    text={m.staff_remove_text()}
    onconfirm={() => staff.call('DELETE /v1/staff/:id', { id }).then(onchange)}
  />
</Row>

<Dialog bind:open={editing} title={name}><AccountForm {account} onsaved={saved} /></Dialog>
