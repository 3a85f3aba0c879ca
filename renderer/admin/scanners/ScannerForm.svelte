<script lang="ts">
  import { untrack } from 'svelte'
  import { BAUD_RATES, type Scanner } from '../../../shared/codes/devices.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import { Edit } from '../../ui/edit.ts'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { translated } from '../../ui/refusals.ts'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import Switch from '../../ui/Switch.svelte'
  import type { DoorOption } from './doors.ts'

  const { scanner, doors, ondone }: { scanner: Scanner; doors: DoorOption[]; ondone: () => Promise<void> } =
    $props()

  const draft = $state(
    untrack(() => {
      const { name, enabled, direction, lockId, baudRate } = scanner
      return { name, enabled, direction, lockId: lockId ?? '', baudRate: String(baudRate) }
    }),
  )
  const id = $derived(scanner.id)
  const removal = new Action()
  const edit = new Edit(() => ({
    ...draft,
    lockId: draft.lockId || null,
    baudRate: BAUD_RATES.find((rate) => String(rate) === draft.baudRate),
  }))

  async function save(): Promise<void> {
    await edit.save((body) => staff.call('PATCH /v1/scanners/:id', { id, body }))
    await ondone()
  }
</script>

<Form submitLabel={m.common_save()} onsubmit={save}>
  <Field label={m.devices_name()} bind:value={draft.name} required maxlength={100} />
  <Select
    label={m.devices_door()}
    options={[{ value: '', label: m.devices_door_of_kiosk() }, ...doors]}
    bind:value={draft.lockId}
  />
  <Select
    label={m.devices_direction()}
    options={[
      { value: 'in', label: m.devices_direction_in() },
      { value: 'out', label: m.devices_direction_out() },
    ]}
    bind:value={draft.direction}
  />
  {#if scanner.kind === 'serial'}
    <Select
      label={m.devices_baud_rate()}
      hint={m.devices_baud_rate_hint()}
      options={BAUD_RATES.map(String).map((value) => ({ value, label: value }))}
      bind:value={draft.baudRate}
    />
  {/if}
  <Switch label={m.devices_enabled()} bind:checked={draft.enabled} />
</Form>
{#if scanner.added || !scanner.path}
  <Button
    onclick={() =>
      removal.run(() => staff.call('DELETE /v1/scanners/:id', { id }).then(ondone, translated('devices')))}
  >
    {m.devices_remove()}
  </Button>
  {#if removal.error}<Notice tone="error">{removal.error}</Notice>{/if}
{/if}
