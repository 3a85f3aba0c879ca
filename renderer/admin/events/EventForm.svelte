<script lang="ts">
  import { untrack } from 'svelte'
  import type { EventSettings, VenueEvent } from '../../../shared/events/events.ts'
  import { Edit } from '../../ui/edit.ts'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import Switch from '../../ui/Switch.svelte'
  import { localTimeZone } from '../../ui/time.ts'
  import ClockFields from '../parts/door/ClockFields.svelte'

  /** Without an event, it makes a new one. */
  const { event, onsaved }: { event?: VenueEvent; onsaved: () => Promise<void> } = $props()

  const first = untrack(() => ({
    name: event?.name ?? '',
    timeZone: event?.timeZone ?? localTimeZone(),
    keyBoundOnly: event?.keyBoundOnly ?? false,
    dayEndsAt: event?.dayEndsAt ?? '05:00',
    checkOutAtDayEnd: event?.checkOutAtDayEnd ?? false,
  }))
  let draft = $state<EventSettings>({ ...first })
  const edit = new Edit(() => draft)

  async function save(): Promise<void> {
    if (event)
      await edit.save((changes) => staff.call('PATCH /v1/events/:id', { id: event.id, body: changes }))
    else await staff.call('POST /v1/events', { body: draft })
    await onsaved()
  }
</script>

<Form submitLabel={event ? m.common_save() : m.admin_create_event()} onsubmit={save}>
  <Field label={m.admin_event_name()} bind:value={draft.name} required maxlength={200} />
  <ClockFields bind:clock={draft} />
  <Switch
    label={m.rules_day_end_check_out()}
    hint={m.rules_day_end_check_out_hint()}
    bind:checked={draft.checkOutAtDayEnd}
  />
  <Switch label={m.admin_key_bound()} hint={m.admin_key_bound_hint()} bind:checked={draft.keyBoundOnly} />
</Form>
