<script lang="ts">
  import { untrack } from 'svelte'
  import type { EventSettings, VenueEvent } from '../../../shared/events.ts'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import Switch from '../../ui/Switch.svelte'
  import { localTimeZone } from '../../ui/time.ts'

  /** Without an event, it makes a new one. */
  const { event, onsaved }: { event?: VenueEvent; onsaved: () => Promise<void> } = $props()

  const first = untrack(() => ({
    name: event?.name ?? '',
    timeZone: event?.timeZone ?? localTimeZone(),
    keyBoundOnly: event?.keyBoundOnly ?? false,
    dayEndsAt: event?.dayEndsAt ?? '05:00',
  }))
  const draft = $state<EventSettings>({ ...first })
  // The browser's list leaves out aliases, and UTC.
  const zones = [...new Set([first.timeZone, 'UTC', ...Intl.supportedValuesOf('timeZone')])].sort()

  async function save(): Promise<void> {
    await (event ? staff.patch(`/v1/events/${event.id}`, draft) : staff.post('/v1/events', draft))
    await onsaved()
  }
</script>

<Form submitLabel={event ? m.common_save() : m.admin_create_event()} onsubmit={save}>
  <Field label={m.admin_event_name()} bind:value={draft.name} required maxlength={200} />
  <Select
    label={m.admin_time_zone()}
    bind:value={draft.timeZone}
    options={zones.map((zone) => ({ value: zone, label: zone.replaceAll('_', ' ') }))}
  />
  <Field
    label={m.rules_day_ends()}
    hint={m.rules_day_ends_hint()}
    type="time"
    bind:value={draft.dayEndsAt}
    required
  />
  <Switch label={m.admin_key_bound()} hint={m.admin_key_bound_hint()} bind:checked={draft.keyBoundOnly} />
</Form>
