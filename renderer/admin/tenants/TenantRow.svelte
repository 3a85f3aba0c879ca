<script lang="ts">
  import Building from '@lucide/svelte/icons/building'
  import { MAIN_TENANT } from '../../../shared/access/access.ts'
  import type { TenantInfo } from '../../../shared/access/tenants.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Row from '../../ui/Row.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import TenantForm from './TenantForm.svelte'
  import { actAs, tenants } from './tenants.svelte.ts'

  const { tenant }: { tenant: TenantInfo } = $props()
  const { id, name, description, issuer } = $derived(tenant)

  const opening = new Action()
  let editing = $state(false)

  function changed(): void {
    editing = false
    void tenants.refresh()
  }
</script>

<Row icon={Building} {name} role={id} details={[id === MAIN_TENANT && m.tenants_main(), description, issuer]}>
  {#if id !== MAIN_TENANT}
    <Button onclick={() => opening.run(() => actAs(id))}>{m.tenants_open()}</Button>
  {/if}
  <Button onclick={() => (editing = true)}>{m.tenants_edit()}</Button>
  {#if id !== MAIN_TENANT}
    <ConfirmButton
      label={m.tenants_delete()}
      title={m.tenants_delete_title({ name })}
      text={m.tenants_delete_text()}
      onconfirm={() => staff.call('DELETE /tenant/:id', { id }).then(changed)}
    />
  {/if}
</Row>
{#if opening.error}<Notice tone="error">{opening.error}</Notice>{/if}

<Dialog bind:open={editing} title={name}><TenantForm {tenant} onsaved={changed} /></Dialog>
