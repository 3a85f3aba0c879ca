<script lang="ts">
  import type { Exchange } from '../../../shared/issuer/exchanges.ts'
  import Badge from '../../ui/Badge.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { REVOKED, STATUSES, SUSPENDED } from './wording.ts'

  const { exchange }: { exchange: Exchange } = $props()
  const { label, tone } = $derived(STATUSES[exchange.status])
  const set = $derived(Object.values(exchange.credentialStatus ?? {}))
</script>

{#if set.includes(REVOKED)}<Badge tone="error">{m.sessions_revoked()}</Badge>{/if}
{#if set.includes(SUSPENDED)}<Badge tone="warning">{m.sessions_suspended()}</Badge>{/if}
<Badge {tone}>{label()}</Badge>
