<script lang="ts">
  import Plug from '@lucide/svelte/icons/plug'
  import type { ApiClient, ClientWithSecret } from '../../../shared/access/tenants.ts'
  import Button from '../../ui/Button.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Row from '../../ui/Row.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import ClientForm from './ClientForm.svelte'

  const ROLES_NAMED = 3

  const { client, onchange }: { client: ApiClient; onchange: (withSecret?: ClientWithSecret) => void } =
    $props()
  const { clientId: name, roles, fixed, description } = $derived(client)

  let editing = $state(false)

  function saved(): void {
    editing = false
    onchange()
  }
</script>

<Row
  icon={Plug}
  {name}
  role={m.tenants_role_count({ count: roles.length })}
  details={[fixed && m.tenants_client_fixed(), description, roles.length <= ROLES_NAMED && roles.join(', ')]}
>
  {#if !fixed}
    <Button onclick={() => (editing = true)}>{m.tenants_edit()}</Button>
    <ConfirmButton
      variant="plain"
      label={m.tenants_rotate()}
      title={m.tenants_rotate_title({ name })}
      text={m.tenants_rotate_text()}
      onconfirm={() => staff.call('POST /client/:id/rotate-secret', { id: name }).then(onchange)}
    />
    <ConfirmButton
      label={m.tenants_delete()}
      title={m.tenants_delete_title({ name })}
      text={m.tenants_delete_client_text()}
      onconfirm={() => staff.call('DELETE /client/:id', { id: name }).then(() => onchange())}
    />
  {/if}
</Row>

<Dialog bind:open={editing} title={name}><ClientForm {client} onsaved={saved} /></Dialog>
