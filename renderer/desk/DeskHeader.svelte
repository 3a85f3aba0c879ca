<script lang="ts">
  import { datesText } from '../../shared/events/dates.ts'
  import DoorPicker from '../ui/DoorPicker.svelte'
  import type { ListedDoor } from '../ui/doors.ts'
  import { m } from '../ui/paraglide/messages.js'
  import { getLocale } from '../ui/paraglide/runtime.js'
  import { assignment } from '../ui/scanner/assignment.svelte.ts'
  import { pickDoor } from '../ui/scanner/door-choice.ts'
  import { screenDoor } from '../ui/scanner/screen-door.svelte.ts'
  import Select from '../ui/Select.svelte'
  import { staff } from '../ui/session.svelte.ts'

  const MODES = ['in', 'out', 'look'] as const

  const { door, changes, onchanged }: { door?: ListedDoor; changes: number; onchanged: () => void } = $props()

  async function choose(lockId: string): Promise<void> {
    await pickDoor(staff, lockId)
    assignment.change({ lockId })
    onchanged()
  }

  function setMode(mode: (typeof MODES)[number]): void {
    screenDoor.lookOnly = mode === 'look'
    if (mode !== 'look') assignment.change({ direction: mode })
  }
</script>

<header>
  <hgroup>
    <h1>{door?.event.name ?? m.common_page_desk()}</h1>
    <!-- The picker names a dated event's door alone. Otherwise a phone cuts the door's name off. -->
    {#if door?.event.startsAt}<p>{datesText(door.event, getLocale())}</p>
    {:else if door && door.name !== door.event.name}<p>{door.name}</p>{/if}
  </hgroup>
  <div>
    <DoorPicker
      session={staff}
      label={m.scanning_door()}
      value={door?.id ?? ''}
      version={changes}
      onchoose={choose}
    />
    {#if door && staff.can('door:scan')}
      <Select
        label={m.desk_scans()}
        options={MODES.map((value) => ({
          value,
          label: value === 'look' ? m.desk_look_only() : m[`desk_check_${value}`](),
        }))}
        bind:value={() => (screenDoor.lookOnly ? 'look' : assignment.direction), setMode}
      />
    {/if}
  </div>
</header>

<style>
  header {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem 1rem;
    align-items: end;
    justify-content: space-between;
  }
  hgroup {
    flex: 100 1 auto;
    overflow-wrap: anywhere;
  }
  p {
    color: var(--ink-soft);
  }
  h1 {
    font-size: clamp(1.25rem, 4vw, 1.75rem);
  }
  div {
    display: grid;
    flex: 1 1 26rem;
    grid-template-columns: minmax(0, 4fr) minmax(0, 3fr);
    align-items: end;
    gap: 0.75rem;
  }
</style>
