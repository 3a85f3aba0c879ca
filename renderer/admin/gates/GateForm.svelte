<script lang="ts">
  import { untrack } from 'svelte'
  import { type Gate, PULSE_MS } from '../../../shared/gates/gates.ts'
  import Button from '../../ui/Button.svelte'
  import { Edit } from '../../ui/edit.ts'
  import Field from '../../ui/Field.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { translated } from '../../ui/refusals.ts'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import Switch from '../../ui/Switch.svelte'
  import { draftOf, relayOf, relayText } from './relay-draft.ts'
  import RelayFields from './RelayFields.svelte'

  interface Props {
    gate?: Gate
    doors: { value: string; label: string }[]
    gatePorts: string[]
    ondone: () => Promise<void>
  }

  const { gate, doors, gatePorts, ondone }: Props = $props()

  const before = untrack(() => gate)
  const draft = $state({
    name: before?.name ?? '',
    enabled: before?.enabled ?? true,
    direction: before?.direction ?? 'in',
    lockId: before?.lockId ?? '',
    pulseMs: before?.pulseMs ?? PULSE_MS.usual,
  })
  let relay = $state(draftOf(before?.relay))
  // A relay is replaced whole, so its fields stay shut unless that is meant.
  let isRelayOpen = $state(!before)
  const settings = () => ({ ...draft, lockId: draft.lockId || null })
  const edit = new Edit(settings)

  async function save(): Promise<void> {
    const body = { ...settings(), relay: relayOf(relay) }
    const saving = !before
      ? staff.call('POST /v1/gates', { body })
      : isRelayOpen
        ? staff.call('PATCH /v1/gates/:id', { id: before.id, body })
        : edit.save((changed) => staff.call('PATCH /v1/gates/:id', { id: before.id, body: changed }))
    await saving.catch(translated('gates'))
    await ondone()
  }
</script>

<Form submitLabel={before ? m.common_save() : m.devices_add()} onsubmit={save}>
  <Field
    label={m.devices_name()}
    name="name"
    placeholder={m.gates_name_example()}
    bind:value={draft.name}
    required
    maxlength={100}
  />
  <Select
    label={m.devices_door()}
    hint={m.gates_door_hint()}
    options={[{ value: '', label: m.devices_door_of_kiosk() }, ...doors]}
    bind:value={draft.lockId}
  />
  <FieldRow>
    <Select
      label={m.devices_direction()}
      options={(['in', 'out', 'both'] as const).map((value) => ({
        value,
        label: m[`gates_direction_${value}`](),
      }))}
      bind:value={draft.direction}
    />
    <Field
      label={m.gates_pulse()}
      name="pulseMs"
      type="number"
      min={PULSE_MS.least}
      max={PULSE_MS.most}
      bind:value={draft.pulseMs}
      required
    />
  </FieldRow>
  {#if before && !isRelayOpen}
    <p>{relayText(before.relay)}</p>
    <div><Button onclick={() => (isRelayOpen = true)}>{m.gates_change_relay()}</Button></div>
  {:else}
    <RelayFields bind:relay {gatePorts} />
    {#if before && ['shelly', 'tasmota', 'url'].includes(relay.kind)}<p>{m.gates_secrets_again()}</p>{/if}
  {/if}
  {#if before}<Switch label={m.gates_enabled()} bind:checked={draft.enabled} />{/if}
</Form>
