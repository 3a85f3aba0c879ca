<script lang="ts">
  import Monitor from '@lucide/svelte/icons/monitor'
  import MonitorOff from '@lucide/svelte/icons/monitor-off'
  import type { DoorState } from '../../../shared/door/reports.ts'
  import Badge from '../../ui/Badge.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { clockTime } from '../../ui/time.ts'
  import { numberText } from '../../ui/numbers.ts'

  const TONES = { open: 'success', full: 'warning', closed: 'error' } as const

  const { doors, timeZone }: { doors: DoorState[]; timeZone: string } = $props()
</script>

<ul>
  {#each doors as { id, name, state, screens, lastScanAt, admits, exits, denials } (id)}
    {@const Screen = screens > 0 ? Monitor : MonitorOff}
    <li>
      <div>
        <header>
          <h3>{name}</h3>
          <Badge tone={TONES[state]}>{m[`reports_door_${state}`]()}</Badge>
        </header>
        <p>
          <span class={{ connected: screens > 0 }}>
            <Screen size={15} aria-hidden="true" />
            {screens > 0 ? m.reports_screen_connected() : m.reports_no_screen()}
          </span>
          <span>
            {lastScanAt
              ? m.reports_last_scan({ time: clockTime(lastScanAt, timeZone) })
              : m.reports_no_scan()}
          </span>
        </p>
      </div>
      <dl>
        <div>
          <dt>{m.reports_admits()}</dt>
          <dd>{numberText(admits)}</dd>
        </div>
        <div>
          <dt>{m.reports_exits()}</dt>
          <dd>{numberText(exits)}</dd>
        </div>
        <div>
          <dt>{m.reports_denied()}</dt>
          <dd class={{ denied: denials > 0 }}>{numberText(denials)}</dd>
        </div>
      </dl>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    gap: 1rem;
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    display: flex;
    flex-wrap: wrap;
    gap: 0.6rem 1rem;
    align-items: center;
    padding-top: 1rem;
    border-top: 1px solid var(--line);
  }
  li > div {
    flex: 99 1 16rem;
  }
  header,
  span {
    display: flex;
    gap: 0.5em;
    align-items: center;
  }
  h3 {
    font-size: 1rem;
    overflow-wrap: anywhere;
  }
  p {
    display: flex;
    flex-wrap: wrap;
    gap: 0 1rem;
    margin-top: 0.3rem;
    color: var(--ink-soft);
    font-size: 0.875rem;
  }
  .connected {
    color: var(--admit);
  }
  dl {
    display: grid;
    flex: 1 1 17rem;
    grid-template-columns: repeat(3, 1fr);
    gap: 0.75rem;
    margin: 0;
  }
  dt {
    color: var(--ink-soft);
    font-size: 0.8rem;
  }
  dd {
    margin: 0;
    font-size: 1.2rem;
    font-weight: 600;
    font-variant-numeric: tabular-nums;
    line-height: 1.2;
  }
  .denied {
    color: var(--deny);
  }
</style>
