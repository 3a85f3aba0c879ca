<script lang="ts">
  import type { DoorSettings } from '../../../../shared/door/doors.ts'
  import Field from '../../../ui/Field.svelte'
  import FieldRow from '../../../ui/FieldRow.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import Select from '../../../ui/Select.svelte'
  import Group from '../../../ui/Group.svelte'

  const WHEN_ALONE: DoorSettings['whenAlone'][] = ['decide', 'refuse']
  const SECONDS = { type: 'number', min: 1, max: 3600, required: true, hint: m.admin_seconds() } as const

  let {
    settings = $bindable(),
  }: { settings: Pick<DoorSettings, 'rotateEvery' | 'challengeLifetime' | 'whenAlone'> } = $props()
</script>

<Group title={m.rules_kiosk()}>
  <FieldRow>
    <Field label={m.admin_rotate_every()} name="rotateEvery" bind:value={settings.rotateEvery} {...SECONDS} />
    <Field label={m.admin_challenge_lifetime()} bind:value={settings.challengeLifetime} {...SECONDS} />
  </FieldRow>
  <Select
    label={m.fleet_when_alone()}
    hint={m[`fleet_when_alone_${settings.whenAlone}_hint`]()}
    bind:value={settings.whenAlone}
    options={WHEN_ALONE.map((value) => ({ value, label: m[`fleet_when_alone_${value}`]() }))}
  />
</Group>
