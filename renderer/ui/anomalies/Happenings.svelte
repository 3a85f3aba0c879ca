<script lang="ts">
  import Ban from '@lucide/svelte/icons/ban'
  import LogIn from '@lucide/svelte/icons/log-in'
  import type { Anomaly, AtKiosk } from '../../../shared/door/anomalies.ts'
  import { m } from '../paraglide/messages.js'
  import { clockTime } from '../time.ts'

  const { anomaly, timeZone }: { anomaly: Anomaly; timeZone: string } = $props()
  const { kind, entries, change } = $derived(anomaly)

  const whenAndWhere = ({ at, kioskName }: AtKiosk): string => `${clockTime(at, timeZone)} · ${kioskName}`
</script>

<ul>
  {#each entries as entry (entry.verdictId)}
    {@const { lockName, alone, undone } = entry}
    <li>
      <LogIn size={18} aria-hidden="true" />
      <div>
        <strong class={{ undone }}>{lockName || m.anomalies_removed_door()}</strong>
        <p>{whenAndWhere(entry)}</p>
        {#if alone}<p>{m.anomalies_alone()}</p>{/if}
        {#if undone}<p>{m.desk_undone({ time: clockTime(undone.at, timeZone), name: undone.by })}</p>{/if}
      </div>
    </li>
  {/each}
  {#if change && kind !== 'double_entry'}
    <li>
      <Ban size={18} aria-hidden="true" />
      <div>
        <strong>{m[`anomalies_change_${kind}`]()}</strong>
        <p>{whenAndWhere(change)}</p>
      </div>
    </li>
  {/if}
</ul>

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(11rem, 100%), 1fr));
    gap: 0.5rem;
    margin: 0;
    padding: 0;
  }
  li {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 0.5rem;
    padding: 0.6rem 0.75rem;
    border-radius: var(--radius);
    background: var(--page);
  }
  li > :global(svg) {
    margin-top: 0.2rem;
    color: var(--ink-soft);
  }
  strong {
    font-weight: 600;
  }
  .undone {
    text-decoration: line-through;
  }
  p {
    color: var(--ink-soft);
    font-size: 0.875rem;
  }
</style>
