<script lang="ts">
  import { onMount } from 'svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'

  const POLL_MS = 30_000

  const { id }: { id: string } = $props()
  const status = new Resource(() => staff.call('GET /v1/sources/:id/check-ins', { id }))

  onMount(() => status.poll(POLL_MS))
</script>

{#if status.value && ((status.value.cause && status.value.waiting > 0) || status.value.refused > 0)}
  {@const { waiting, refused, cause } = status.value}
  <Notice tone="warning">
    {#if waiting > 0}{m.sources_unsent({ count: waiting })}{/if}
    {#if cause === 'token_refused'}{m.sources_unsent_token()}{/if}
    {#if refused > 0}{m.sources_unsent_refused({ count: refused })}{/if}
  </Notice>
{/if}
