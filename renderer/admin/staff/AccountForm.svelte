<script lang="ts">
  import { untrack } from 'svelte'
  import type { StaffAccount } from '../../../shared/access/staff.ts'
  import { Edit } from '../../ui/edit.ts'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import NewPasswordField from '../../ui/NewPasswordField.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import { roleOptions } from '../parts/staff-roles.ts'

  const { account, onsaved }: { account?: StaffAccount; onsaved: () => void } = $props()

  let name = $state(untrack(() => account?.name ?? ''))
  let role = $state(untrack(() => account?.role ?? 'door'))
  let password = $state('')
  const edit = new Edit(() => ({ name, role, password: password || undefined }))

  async function save(): Promise<void> {
    if (account) await edit.save((body) => staff.call('PATCH /v1/staff/:id', { id: account.id, body }))
    else await staff.call('POST /v1/staff', { body: { name, role, password } })
    onsaved()
  }
</script>

<Form submitLabel={account ? m.common_save() : m.staff_create()} onsubmit={save}>
  <Field label={m.staff_name()} bind:value={name} required maxlength={100} />
  <Select
    label={m.staff_role()}
    hint={m[`staff_may_${role}`]()}
    bind:value={role}
    options={roleOptions('door', 'desk', 'admin')}
  />
  {#if account?.id !== staff.current?.principal.id}
    <NewPasswordField
      label={account ? m.staff_replace_password() : m.common_login_password()}
      required={!account}
      bind:value={password}
    />
  {/if}
</Form>
