<script lang="ts">
  import AnomalyList from '../ui/anomalies/AnomalyList.svelte'
  import { WatchedAnomalies } from '../ui/anomalies/watched-anomalies.svelte.ts'
  import type { Desk } from './desk.svelte.ts'

  const { desk, passId }: { desk: Desk; passId: string } = $props()

  // Derived first, so that a fresh copy of the same guest's history does not start the list anew.
  const id = $derived(passId)
  const anomalies = $derived(new WatchedAnomalies({ eventId: desk.eventId, passId: id }))

  $effect(() => anomalies.start())
</script>

{#if anomalies.page.value?.total}
  <div><AnomalyList {anomalies} timeZone={desk.timeZone} named={false} /></div>
{/if}

<style>
  div {
    margin-bottom: 1rem;
  }
</style>
