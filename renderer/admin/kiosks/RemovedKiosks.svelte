<script lang="ts">
  import MonitorX from '@lucide/svelte/icons/monitor-x'
  import type { KioskView } from '../../../shared/fleet/fleet.ts'
  import Card from '../../ui/Card.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Row from '../../ui/Row.svelte'
  import { clockTime, localTimeZone } from '../../ui/time.ts'

  const { kiosks }: { kiosks: KioskView[] } = $props()

  const gone = $derived(
    kiosks.flatMap(({ id, name, removed }) => (removed ? [{ id, name, ...removed }] : [])),
  )
</script>

{#if gone.length > 0}
  <Card title={m.fleet_removed_kiosks()}>
    {#each gone as { id, name, at, passes } (id)}
      <Row
        icon={MonitorX}
        {name}
        role={m.fleet_removed()}
        details={[clockTime(at, localTimeZone()), m[`fleet_fate_${passes}_done`]()]}
      />
    {/each}
  </Card>
{/if}
