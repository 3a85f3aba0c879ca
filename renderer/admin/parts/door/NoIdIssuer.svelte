<script lang="ts">
  import { onMount } from 'svelte'
  import { mayIssueIds } from '../../../../shared/door/age-query.ts'
  import Notice from '../../../ui/Notice.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import { Resource } from '../../../ui/resource.svelte.ts'
  import { staff } from '../../../ui/session.svelte.ts'

  const issuers = new Resource(() => staff.call('GET /v1/trusted-issuers'))

  onMount(() => void issuers.refresh())
</script>

{#if issuers.value && !issuers.value.items.some(mayIssueIds)}
  <Notice tone="warning">{m.age_no_issuer()}</Notice>
{/if}
