<script lang="ts">
  import Badge from '../../ui/Badge.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { REVOKED, SUSPENDED } from './wording.ts'

  const { status }: { status: number } = $props()
</script>

{#if status === REVOKED}
  <Badge tone="error">{m.sessions_revoked()}</Badge>
{:else if status === SUSPENDED}
  <Badge tone="warning">{m.sessions_suspended()}</Badge>
{:else}
  <Badge tone="success">{m.sessions_valid()}</Badge>
{/if}
