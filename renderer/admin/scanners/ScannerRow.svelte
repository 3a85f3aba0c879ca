<script lang="ts">
  import type { Scanner, ScannerList } from '../../../shared/codes/devices.ts'
  import Badge from '../../ui/Badge.svelte'
  import Button from '../../ui/Button.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { clockTime, localTimeZone } from '../../ui/time.ts'
  import type { DoorOption } from './doors.ts'
  import Problem from './Problem.svelte'

  const TONES = {
    ready: 'success',
    opening: 'warning',
    off: 'warning',
    unplugged: 'error',
    failed: 'error',
  } as const

  interface Props {
    scanner: Scanner
    list: ScannerList
    doors: DoorOption[]
    onedit: () => void
  }

  const { scanner, list, doors, onedit }: Props = $props()

  const doorName = (lockId?: string | null): string | undefined =>
    doors.find(({ value }) => value === lockId)?.label
  const followed = $derived(doorName(list.followedLockId))
  const door = $derived(
    (scanner.lockId ? doorName(scanner.lockId) : followed && m.devices_following({ door: followed })) ??
      (doors.length > 0 ? m.devices_door_removed() : m.devices_no_door()),
  )
  const facts = $derived([
    m[`devices_kind_${scanner.kind}`](),
    scanner.kind === 'serial' && scanner.path !== scanner.name && scanner.path,
    scanner.lastReadAt && m.devices_last_read({ time: clockTime(scanner.lastReadAt, localTimeZone()) }),
  ])
</script>

<article aria-label={scanner.name}>
  <div class="row">
    <div class="text">
      <header>
        <h3>{scanner.name}</h3>
        <Badge tone={TONES[scanner.state]}>{m[`devices_state_${scanner.state}`]()}</Badge>
      </header>
      <p>{m[`devices_direction_${scanner.direction}`]()} · {door}</p>
      <p class="facts">{facts.filter(Boolean).join(' · ')}</p>
    </div>
    <Button aria-label={m.devices_settings_of(scanner)} onclick={onedit}>{m.devices_settings()}</Button>
  </div>
  {#if scanner.problem}
    <Problem {...scanner.problem} vendorIds={list.items.flatMap(({ vendorId }) => vendorId ?? [])} />
  {/if}
</article>

<style>
  article {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.75rem;
    padding-top: 1rem;
    border-top: 1px solid var(--line);
  }
  .row,
  header {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
    align-items: center;
  }
  .text {
    display: grid;
    flex: 1 1 16rem;
    gap: 0.2rem;
    overflow-wrap: anywhere;
  }
  h3 {
    font-size: 1rem;
  }
  .facts {
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
</style>
