<script lang="ts">
  import ShieldCheck from '@lucide/svelte/icons/shield-check'
  import AnomalyList from '../../ui/anomalies/AnomalyList.svelte'
  import { WatchedAnomalies } from '../../ui/anomalies/watched-anomalies.svelte.ts'
  import Card from '../../ui/Card.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Empty from '../../ui/Empty.svelte'
  import type { EventPartProps } from '../section.ts'

  const { event }: EventPartProps = $props()
  const { id: eventId, timeZone } = $derived(event)
  const anomalies = $derived(new WatchedAnomalies({ eventId }))

  $effect(() => anomalies.start())
</script>

<Loaded resource={anomalies.page}>
  {#snippet children({ total, unseen })}
    {#if anomalies.page.error}<Notice tone="error">{anomalies.page.error}</Notice>{/if}
    <Card
      title={unseen
        ? m.anomalies_unseen({ count: unseen })
        : total
          ? m.anomalies_all_seen({ count: total })
          : m.anomalies_title()}
    >
      <p>{m.anomalies_lead()}</p>
      <AnomalyList {anomalies} {timeZone} />
      {#if total === 0}<Empty icon={ShieldCheck} text={m.anomalies_none()} />{/if}
    </Card>
  {/snippet}
</Loaded>

<style>
  p {
    color: var(--ink-soft);
  }
</style>
