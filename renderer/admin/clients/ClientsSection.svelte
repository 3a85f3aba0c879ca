<script lang="ts">
  import { onMount } from 'svelte'
  import type { ClientWithSecret } from '../../../shared/access/tenants.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { shell } from '../../ui/shell.ts'
  import ClientForm from './ClientForm.svelte'
  import ClientRow from './ClientRow.svelte'
  import SecretDialog from '../parts/SecretDialog.svelte'

  const clients = new Resource(() => staff.call('GET /client'))
  let adding = $state(false)
  let withSecret = $state<ClientWithSecret>()

  function changed(client?: ClientWithSecret): void {
    adding = false
    withSecret = client
    void clients.refresh()
  }

  onMount(() => void clients.refresh())
</script>

<Card title={m.tenants_clients_title()}>
  {#snippet aside()}
    <Button variant="primary" onclick={() => (adding = true)}>{m.tenants_new_client()}</Button>
  {/snippet}
  <p>{m.tenants_clients_lead()}</p>
  <Loaded resource={clients}>
    {#snippet children(items)}
      {#each items as client (client.clientId)}<ClientRow {client} onchange={changed} />{/each}
    {/snippet}
  </Loaded>
</Card>

<Card title={m.tenants_docs()}>
  <p>{m.tenants_docs_lead()}</p>
  <!-- The kiosk's window has no tabs, and no way back from another page. -->
  {#if shell}
    <code>{location.origin}/api</code>
  {:else}
    <div>
      <a href="/api" target="_blank">Swagger UI</a>
      <a href="/api-json" target="_blank">OpenAPI (JSON)</a>
    </div>
  {/if}
</Card>

<Dialog bind:open={adding} title={m.tenants_new_client()}><ClientForm onsaved={changed} /></Dialog>
<SecretDialog bind:client={withSecret} />

<style>
  p {
    color: var(--ink-soft);
  }
  div {
    display: flex;
    gap: 1.5rem;
    font-weight: 600;
  }
</style>
