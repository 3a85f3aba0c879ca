<script lang="ts">
  import CentredPage from '../ui/CentredPage.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { staff } from '../ui/session.svelte.ts'
  import SetupForm from './SetupForm.svelte'
</script>

<svelte:head><title>{m.setup_title()} · {m.product_name()}</title></svelte:head>

{#if staff.can('venue:setup')}
  <CentredPage title={m.setup_title()} lead={m.setup_lead()}><SetupForm /></CentredPage>
{:else}
  <CentredPage title={m.setup_no_link_title()} lead={m.setup_no_link_lead()}>
    <Notice>{m.setup_no_link_hint()}</Notice>
  </CentredPage>
{/if}
