<script lang="ts">
  import type { ClientWithSecret } from '../../../shared/access/tenants.ts'
  import Button from '../../ui/Button.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Copyable from '../../ui/Copyable.svelte'

  let { client = $bindable() }: { client: ClientWithSecret | undefined } = $props()

  const close = (): void => void (client = undefined)
</script>

<Dialog bind:open={() => client !== undefined, close} title={m.tenants_secret_title()} stays>
  {#if client}
    <Notice tone="warning">{m.tenants_secret_once()}</Notice>
    <Copyable label={m.tenants_client_id()} text={client.clientId} />
    <Copyable label={m.tenants_secret()} hint={m.tenants_secret_hint()} text={client.clientSecret} />
    <figure>
      <figcaption>{m.tenants_try()}</figcaption>
      <pre>{`curl ${location.origin}/v1/me \\\n  -H 'x-api-key: ${client.clientSecret}'`}</pre>
    </figure>
    <Button variant="primary" onclick={close}>{m.tenants_secret_kept()}</Button>
  {/if}
</Dialog>

<style>
  figure {
    min-width: 0;
    margin: 0;
  }
  figcaption {
    font-weight: 600;
  }
  pre {
    margin: 0.35rem 0 0;
    padding: 0.75rem;
    border-radius: var(--radius);
    color: #fff;
    background: var(--night);
    font-size: 0.75rem;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
    user-select: all;
  }
</style>
