<script lang="ts">
  import { untrack } from 'svelte'
  import { type ApiClient, CLIENT_ID, type ClientWithSecret } from '../../../shared/access/tenants.ts'
  import { Edit } from '../../ui/edit.ts'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { translated } from '../../ui/refusals.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import RoleChoice from './RoleChoice.svelte'

  const { client, onsaved }: { client?: ApiClient; onsaved: (made?: ClientWithSecret) => void } = $props()

  let clientId = $state('')
  let description = $state(untrack(() => client?.description ?? ''))
  let roles = $state(untrack(() => [...(client?.roles ?? [])]))
  const edit = new Edit(() => ({ description, roles }))

  async function save(): Promise<void> {
    if (client)
      return edit
        .save((body) => staff.call('PATCH /client/:id', { id: client.clientId, body }))
        .then(() => onsaved())
    if (clientId && !CLIENT_ID.test(clientId)) throw new Error(m.tenants_client_id_invalid())
    if (roles.length === 0) throw new Error(m.tenants_no_role_chosen())
    const body = { clientId: clientId || undefined, description, roles }
    onsaved(await staff.call('POST /client', { body }).catch(translated('tenants')))
  }
</script>

<Form submitLabel={client ? m.common_save() : m.tenants_create_client()} onsubmit={save}>
  {#if !client}
    <Field
      label={m.tenants_client_id()}
      hint={m.tenants_client_id_hint()}
      bind:value={clientId}
      maxlength={100}
    />
  {/if}
  <Field label={m.tenants_description()} bind:value={description} maxlength={500} />
  <RoleChoice bind:roles />
</Form>
