<script lang="ts">
  import { untrack } from 'svelte'
  import { clockDistance, movedOnClock, onClock } from '../../../shared/events/dates.ts'
  import type { VenueEvent } from '../../../shared/events/events.ts'
  import { Edit } from '../../ui/edit.ts'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import More from '../../ui/More.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import Switch from '../../ui/Switch.svelte'
  import { localTimeZone } from '../../ui/time.ts'
  import ClockFields from '../parts/door/ClockFields.svelte'
  import AlsoAdmits from './AlsoAdmits.svelte'

  /** Without an event, it makes a new one. */
  const { event, onsaved }: { event?: VenueEvent; onsaved: (saved: VenueEvent) => unknown } = $props()

  let draft = $state(
    untrack(() => ({
      name: event?.name ?? '',
      startsAt: onClock(event?.startsAt ?? ''),
      endsAt: onClock(event?.endsAt ?? ''),
      place: event?.place ?? '',
      alsoAdmits: event?.alsoAdmits ?? [],
      timeZone: event?.timeZone ?? localTimeZone(),
      keyBoundOnly: event?.keyBoundOnly ?? false,
      dayEndsAt: event?.dayEndsAt ?? '05:00',
      checkOutAtDayEnd: event?.checkOutAtDayEnd ?? false,
    })),
  )
  const body = $derived({ ...draft, startsAt: draft.startsAt || null, endsAt: draft.endsAt || null })
  const edit = new Edit(() => body)
  let startBefore = untrack(() => draft.startsAt)
  let isEndTyped = false

  /** An event that is moved keeps its length, unless it has been given another end. */
  function moveEnd(): void {
    const distance = clockDistance(startBefore, draft.startsAt)
    if (draft.endsAt && distance && !isEndTyped) draft.endsAt = movedOnClock(draft.endsAt, distance)
    startBefore = draft.startsAt
  }

  async function save(): Promise<void> {
    moveEnd()
    await onsaved(
      event
        ? await edit.save((changes) => staff.call('PATCH /v1/events/:id', { id: event.id, body: changes }))
        : await staff.call('POST /v1/events', { body }),
    )
  }
</script>

<Form submitLabel={event ? m.common_save() : m.admin_create_event()} onsubmit={save}>
  <Field label={m.admin_event_name()} name="name" bind:value={draft.name} required maxlength={200} />
  <Field
    label={m.admin_starts()}
    hint={m.admin_dates_hint()}
    name="startsAt"
    type="datetime-local"
    required={!!draft.endsAt}
    bind:value={draft.startsAt}
    onblur={moveEnd}
  />
  <Field
    label={m.admin_ends()}
    name="endsAt"
    type="datetime-local"
    bind:value={draft.endsAt}
    oninput={() => (isEndTyped = true)}
  />
  <Field label={m.admin_place()} name="place" bind:value={draft.place} maxlength={200} />
  <More label={m.admin_more_settings()}>
    <AlsoAdmits eventId={event?.id} bind:chosen={draft.alsoAdmits} />
    <ClockFields bind:clock={draft} />
    <Switch
      label={m.rules_day_end_check_out()}
      hint={m.rules_day_end_check_out_hint()}
      bind:checked={draft.checkOutAtDayEnd}
    />
    <Switch label={m.admin_key_bound()} hint={m.admin_key_bound_hint()} bind:checked={draft.keyBoundOnly} />
  </More>
</Form>
