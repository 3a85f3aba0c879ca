<script lang="ts">
  import type { Scanner, ScannerList } from '../../../shared/codes/devices.ts'
  import Badge from '../../ui/Badge.svelte'
  import Button from '../../ui/Button.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { clockTime, localTimeZone } from '../../ui/time.ts'
  import DeviceRow from '../parts/DeviceRow.svelte'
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
  const serves = $derived(`${m[`devices_direction_${scanner.direction}`]()} · ${door}`)
  const facts = $derived([
    m[`devices_kind_${scanner.kind}`](),
    scanner.kind === 'serial' && scanner.path !== scanner.name && scanner.path,
    scanner.lastReadAt && m.devices_last_read({ time: clockTime(scanner.lastReadAt, localTimeZone()) }),
  ])
</script>

<DeviceRow name={scanner.name} {serves} {facts}>
  {#snippet badge()}
    <Badge tone={TONES[scanner.state]}>{m[`devices_state_${scanner.state}`]()}</Badge>
  {/snippet}
  {#snippet buttons()}
    <Button aria-label={m.devices_settings_of(scanner)} onclick={onedit}>{m.devices_settings()}</Button>
  {/snippet}
  {#if scanner.problem}
    <Problem {...scanner.problem} vendorIds={list.items.flatMap(({ vendorId }) => vendorId ?? [])} />
  {/if}
</DeviceRow>
