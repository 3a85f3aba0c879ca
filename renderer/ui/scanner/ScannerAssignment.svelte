<script lang="ts">
  import { onMount } from 'svelte'
  import { doorOption, readDoors } from '../doors.ts'
  import FieldRow from '../FieldRow.svelte'
  import Loaded from '../Loaded.svelte'
  import { m } from '../paraglide/messages.js'
  import { Resource } from '../resource.svelte.ts'
  import Select from '../Select.svelte'
  import { kiosk, staff } from '../session.svelte.ts'
  import Switch from '../Switch.svelte'
  import { assignment } from './assignment.svelte.ts'

  const doors = new Resource(async () => {
    const include = [assignment.current.lockId]
    return (await readDoors(staff.current ? staff : kiosk, { include })).map(doorOption)
  })

  onMount(() => void doors.refresh())
</script>

<Loaded resource={doors}>
  {#snippet children(options)}
    <FieldRow>
      <Select
        label={m.scanning_door()}
        hint={m.scanning_door_hint()}
        options={[{ value: '', label: m.scanning_door_of_kiosk() }, ...options]}
        bind:value={() => assignment.current.lockId, (lockId) => assignment.change({ lockId })}
      />
      <Select
        label={m.scanning_direction()}
        hint={m.scanning_direction_hint()}
        options={[
          { value: 'in', label: m.scanning_direction_in() },
          { value: 'out', label: m.scanning_direction_out() },
        ]}
        bind:value={
          () => assignment.current.direction,
          (direction) => assignment.change({ direction, kioskDirection: direction })
        }
      />
    </FieldRow>
    <Switch
      label={m.scanning_kiosk_camera()}
      hint={m.scanning_kiosk_camera_hint()}
      bind:checked={() => assignment.current.camera, (camera) => assignment.change({ camera })}
    />
  {/snippet}
</Loaded>
