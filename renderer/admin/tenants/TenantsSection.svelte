<script lang="ts">
  import { onMount } from 'svelte'
  import type { ClientWithSecret, CreatedTenant } from '../../../shared/access/tenants.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import SecretDialog from '../parts/SecretDialog.svelte'
  import TenantForm from './TenantForm.svelte'
  import TenantRow from './TenantRow.svelte'
  import { tenants } from './tenants.svelte.ts'

  let adding = $state(false)
  let firstClient = $state<ClientWithSecret>()

  function created(tenant?: CreatedTenant): void {
    adding = false
    firstClient = tenant?.client
    void tenants.refresh()
  }

  onMount(() => void tenants.refresh())
</script>

<Card title={m.tenants_title()}>
  {#snippet aside()}
    <Button variant="primary" onclick={() => (adding = true)}>{m.tenants_new()}</Button>
  {/snippet}
  <p>{m.tenants_lead()}</p>
  <Loaded resource={tenants}>
    {#snippet children(items)}
      {#each items as tenant (tenant.id)}<TenantRow {tenant} />{/each}
    {/snippet}
  </Loaded>
</Card>

<Dialog bind:open={adding} title={m.tenants_new()}><TenantForm onsaved={created} /></Dialog>
<SecretDialog bind:client={firstClient} />

<style>
  p {
    color: var(--ink-soft);
  }
</style>
