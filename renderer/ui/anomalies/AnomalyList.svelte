<script lang="ts">
  import Button from '../Button.svelte'
  import { m } from '../paraglide/messages.js'
  import AnomalyCard from './AnomalyCard.svelte'
  import type { WatchedAnomalies } from './watched-anomalies.svelte.ts'

  interface Props {
    anomalies: WatchedAnomalies
    timeZone: string
    named?: boolean
    onopen?: (passId: string) => void
  }

  const { anomalies, ...rest }: Props = $props()
  const page = $derived(anomalies.page.value)
</script>

{#if page?.items.length}
  <div>
    {#each page.items as anomaly (anomaly.id)}
      <AnomalyCard {anomaly} {...rest} onseen={(remark) => anomalies.markSeen(anomaly.id, remark)} />
    {/each}
    {#if page.next}<Button onclick={() => anomalies.showMore()}>{m.anomalies_more()}</Button>{/if}
  </div>
{/if}

<style>
  div {
    display: grid;
    gap: 0.75rem;
  }
</style>
