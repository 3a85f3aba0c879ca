<script lang="ts">
  import { untrack } from 'svelte'
  import { type CreatedTenant, TENANT_ID, type TenantInfo } from '../../../shared/access/tenants.ts'
  import { Edit } from '../../ui/edit.ts'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { translated } from '../../ui/refusals.ts'
  import { staff } from '../../ui/session.svelte.ts'

  const { tenant, onsaved }: { tenant?: TenantInfo; onsaved: (made?: CreatedTenant) => void } = $props()

  let id = $state('')
  let name = $state(untrack(() => tenant?.name ?? ''))
  let description = $state(untrack(() => tenant?.description ?? ''))
  const edit = new Edit(() => ({ name, description }))

  async function save(): Promise<void> {
    if (tenant)
      return edit
        .save((body) => staff.call('PATCH /tenant/:id', { id: tenant.id, body }))
        .then(() => onsaved())
    if (!TENANT_ID.test(id)) throw new Error(m.tenants_id_invalid())
    onsaved(
      await staff.call('POST /tenant', { body: { id, name, description } }).catch(translated('tenants')),
    )
  }
</script>

<Form submitLabel={tenant ? m.common_save() : m.tenants_create()} onsubmit={save}>
  <Field label={m.tenants_name()} hint={m.tenants_name_hint()} bind:value={name} required maxlength={100} />
  {#if !tenant}
    <Field label={m.tenants_id()} hint={m.tenants_id_hint()} bind:value={id} required maxlength={63} />
  {/if}
  <Field label={m.tenants_description()} bind:value={description} maxlength={500} />
</Form>
