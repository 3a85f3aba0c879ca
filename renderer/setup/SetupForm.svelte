<script lang="ts">
  import { onMount } from 'svelte'
  import type { Setup } from '../../shared/venue/venue.ts'
  import Field from '../ui/Field.svelte'
  import FieldRow from '../ui/FieldRow.svelte'
  import Form from '../ui/Form.svelte'
  import NewPasswordField from '../ui/NewPasswordField.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { getLocale } from '../ui/paraglide/runtime.js'
  import { kiosk, staff } from '../ui/session.svelte.ts'
  import { kioskPath } from '../ui/staff-pages.ts'
  import Switch from '../ui/Switch.svelte'
  import { localTimeZone } from '../ui/time.ts'

  const setup = $state<Required<Omit<Setup, 'language'>>>({
    venueName: '',
    password: '',
    eventName: '',
    startsAt: '',
    place: '',
    timeZone: localTimeZone(),
    phoneAccess: false,
  })
  let repeated = $state('')
  let firstField = $state<HTMLInputElement>()

  async function submit(): Promise<void> {
    if (repeated !== setup.password) throw new Error(m.setup_passwords_differ())
    const result = await staff.call('POST /v1/setup', {
      body: { ...setup, startsAt: setup.startsAt || undefined, language: getLocale() },
    })
    staff.keep(result.admin)
    kiosk.keep(result.kiosk)
    location.replace(`${kioskPath(result.event.lockId)}&try`)
  }

  onMount(() => firstField?.focus())
</script>

<Form submitLabel={m.setup_submit()} onsubmit={submit} wide>
  <Field
    label={m.common_venue_name()}
    name="venueName"
    bind:value={setup.venueName}
    bind:element={firstField}
    required
    maxlength={100}
  />
  <FieldRow>
    <NewPasswordField label={m.setup_password()} bind:value={setup.password} />
    <Field
      label={m.setup_password_again()}
      bind:value={repeated}
      required
      type="password"
      autocomplete="new-password"
    />
  </FieldRow>
  <Field
    label={m.setup_event()}
    hint={m.setup_event_hint({ timeZone: setup.timeZone })}
    name="eventName"
    bind:value={setup.eventName}
    required
    maxlength={200}
  />
  <Field label={m.setup_starts()} name="startsAt" type="datetime-local" bind:value={setup.startsAt} />
  <Field label={m.setup_place()} name="place" bind:value={setup.place} maxlength={200} />
  <Switch
    label={m.common_phone_access()}
    hint={m.common_phone_access_hint()}
    bind:checked={setup.phoneAccess}
  />
</Form>
