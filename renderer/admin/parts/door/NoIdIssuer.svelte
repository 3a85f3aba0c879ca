<script lang="ts">
  import { onMount } from 'svelte'
  import Notice from '../../../ui/Notice.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import { Resource } from '../../../ui/resource.svelte.ts'
  import { staff } from '../../../ui/session.svelte.ts'

  const issuers = new Resource(() => staff.call('GET /v1/trusted-issuers'))

  onMount(() => void issuers.refresh())
</script>

<!-- IDs are signed under a certificate, so an issuer that is trusted by its keys alone issues none. -->
{#if issuers.value && !issuers.value.items.some(({ anchor }) => anchor)}
  <Notice tone="warning">{m.age_no_issuer()}</Notice>
{/if}
