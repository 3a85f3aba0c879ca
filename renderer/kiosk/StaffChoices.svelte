<script lang="ts">
  import type { Login, Session } from '../../shared/access/access.ts'
  import { Action } from '../ui/action.svelte.ts'
  import Button from '../ui/Button.svelte'
  import DoorSearch from '../ui/DoorSearch.svelte'
  import FieldRow from '../ui/FieldRow.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { assignment } from '../ui/scanner/assignment.svelte.ts'
  import { pickDoor } from '../ui/scanner/door-choice.ts'
  import Select from '../ui/Select.svelte'
  import { kiosk, logOut, pairedDevice } from '../ui/session.svelte.ts'
  import { shell } from '../ui/shell.ts'
  import { kioskPath, STAFF_PAGES } from '../ui/staff-pages.ts'
  import { returnToStaff } from './face-guests.ts'
  import { leave } from './leave.ts'

  const { login, session }: { login: Login; session: Session } = $props()

  const pages = $derived(
    [STAFF_PAGES.desk, STAFF_PAGES.admin].filter(({ role }) => session.principal.roles.includes(role)),
  )
  const leaving = new Action()

  const device = pairedDevice.current
  let direction = $state(assignment.kioskDirection)

  function openPage(path: string, as: Session): void {
    // The way back to this screen has no direction in its address.
    assignment.change({ kioskDirection: assignment.kioskDirection })
    returnToStaff(as, path)
  }

  async function openDoor(lockId: string): Promise<void> {
    await pickDoor(kiosk, lockId)
    logOut(session)
    assignment.change({ kioskDirection: direction })
    location.replace(kioskPath(lockId, direction))
  }
</script>

{#if device}
  <Button variant="primary" large onclick={() => openPage(STAFF_PAGES.desk.path, device)}>
    {m.kiosk_back_as_device({ name: device.principal.name })}
  </Button>
{/if}
<FieldRow>
  {#each pages as { path, label } (path)}
    <Button variant={device ? 'plain' : 'primary'} large onclick={() => openPage(path, session)}>
      {label()}
    </Button>
  {/each}
</FieldRow>
{#if kiosk.current}
  <h3>{m.kiosk_choose_door()}</h3>
  <Select
    label={m.scanning_direction()}
    options={[
      { value: 'in', label: m.scanning_direction_in() },
      { value: 'out', label: m.scanning_direction_out() },
    ]}
    bind:value={direction}
  />
  <DoorSearch session={kiosk} onchoose={openDoor} />
{/if}
{#if shell}
  {#if leaving.error}<Notice tone="error">{leaving.error}</Notice>{/if}
  <Button variant="danger" onclick={() => leaving.run(() => leave(login))}>{m.kiosk_leave()}</Button>
{/if}

<style>
  h3 {
    margin-top: 0.5rem;
    font-size: 1rem;
  }
</style>
