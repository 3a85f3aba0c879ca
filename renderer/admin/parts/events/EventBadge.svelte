<script lang="ts">
  import { whenOf } from '../../../../shared/events/dates.ts'
  import type { VenueEvent } from '../../../../shared/events/events.ts'
  import Badge from '../../../ui/Badge.svelte'
  import { m } from '../../../ui/paraglide/messages.js'

  const { event }: { event: VenueEvent } = $props()
</script>

{#if event.archived}
  <Badge tone="warning">{m.admin_is_archived()}</Badge>
{:else if whenOf(event, Date.now()) === 'current'}
  <Badge tone="success">{m.admin_when_current()}</Badge>
{/if}
