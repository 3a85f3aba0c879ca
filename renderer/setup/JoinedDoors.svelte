<script lang="ts">
  import { onMount } from 'svelte'
  import { doorOption, readDoors } from '../ui/doors.ts'
  import Form from '../ui/Form.svelte'
  import Loaded from '../ui/Loaded.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { Resource } from '../ui/resource.svelte.ts'
  import Select from '../ui/Select.svelte'
  import { kiosk } from '../ui/session.svelte.ts'
  import { kioskPath } from '../ui/staff-pages.ts'

  let lockId = $state('')
  const doors = new Resource(async () => {
    const found = await readDoors(kiosk)
    lockId = found[0]?.id ?? ''
    return found.map(doorOption)
  })

  // Without a door, the kiosk screen waits for the first.
  const open = async (): Promise<void> => location.replace(lockId ? kioskPath(lockId) : '/kiosk')

  onMount(() => void doors.refresh())
</script>

<Loaded resource={doors}>
  {#snippet children(options)}
    <Form submitLabel={m.fleet_door_open()} onsubmit={open} wide>
      {#if options.length > 0}
        <Select label={m.fleet_door()} hint={m.fleet_door_hint()} {options} bind:value={lockId} />
      {/if}
    </Form>
  {/snippet}
</Loaded>
