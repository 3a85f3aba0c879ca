<script lang="ts">
  import type { Exchange } from '../../../shared/issuer/exchanges.ts'
  import type { Card } from '../../../shared/members/members.ts'
  import Badge from '../../ui/Badge.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { STATUSES } from './wording.ts'

  const { exchange, cards = [] }: { exchange: Exchange; cards?: Card[] } = $props()
  const { label, tone } = $derived(STATUSES[exchange.status])
  const set = $derived(cards.map((card) => card.state))
</script>

{#if set.includes('revoked')}<Badge tone="error">{m.sessions_revoked()}</Badge>{/if}
{#if set.includes('suspended')}<Badge tone="warning">{m.sessions_suspended()}</Badge>{/if}
<Badge {tone}>{label()}</Badge>
