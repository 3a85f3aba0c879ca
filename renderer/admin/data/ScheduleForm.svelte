<script lang="ts">
  import { untrack } from 'svelte'
  import { dueOn, type ErasureState, MAX_KEEP_DAYS } from '../../../shared/door/reports.ts'
  import type { VenueEvent } from '../../../shared/events/events.ts'
  import Dialog from '../../ui/Dialog.svelte'
  import { Edit } from '../../ui/edit.ts'
  import Field from '../../ui/Field.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import Form from '../../ui/Form.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { getLocale } from '../../ui/paraglide/runtime.js'
  import { staff } from '../../ui/session.svelte.ts'
  import Switch from '../../ui/Switch.svelte'

  const USUAL_DAYS = 30

  interface Props {
    event: VenueEvent
    schedule: ErasureState['schedule']
    onsaved: () => Promise<void>
  }

  const { event, schedule, onsaved }: Props = $props()
  let on = $state(untrack(() => !!schedule))
  let lastDay = $state(
    untrack(() => schedule?.lastDay ?? (event.endsAt ?? event.startsAt ?? '').slice(0, 10)),
  )
  let afterDays = $state(untrack(() => schedule?.afterDays ?? USUAL_DAYS))
  let confirming = $state(false)
  const edit = new Edit(() => ({ lastDay, afterDays }))

  function dateText(date: string, timeZone = 'UTC'): string {
    return new Date(date).toLocaleDateString(getLocale(), { timeZone, dateStyle: 'long' })
  }

  /** The date to confirm takes in what someone else has changed meanwhile. */
  async function ask(): Promise<void> {
    const stored = await staff.call('GET /v1/events/:id/erasure', { id: event.id })
    ;({ lastDay, afterDays } = edit.over(stored.schedule))
    confirming = true
  }

  async function save(): Promise<void> {
    const { id } = event
    if (on) await staff.call('PUT /v1/events/:id/erasure/schedule', { id, body: { lastDay, afterDays } })
    else await staff.call('DELETE /v1/events/:id/erasure/schedule', { id })
    edit.restart()
    await onsaved()
    confirming = false
  }
</script>

{#if schedule?.ranAt}
  <Notice tone="success">{m.reports_schedule_ran({ date: dateText(schedule.ranAt, event.timeZone) })}</Notice>
{:else if schedule?.hold}
  <Notice tone="warning">{m[`reports_hold_${schedule.hold}`]()}</Notice>
{:else if schedule}
  <Notice>{m.reports_schedule_due({ date: dateText(schedule.dueOn) })}</Notice>
{/if}
<Form submitLabel={m.common_save()} onsubmit={() => (on ? ask() : save())}>
  <Switch label={m.reports_schedule_on()} hint={m.reports_schedule_hint()} bind:checked={on} />
  {#if on}
    <FieldRow>
      <Field
        label={m.reports_last_day()}
        type="date"
        min="2000-01-01"
        max="2999-12-31"
        required
        bind:value={lastDay}
      />
      <Field
        label={m.reports_after_days()}
        type="number"
        min={1}
        max={MAX_KEEP_DAYS}
        required
        bind:value={afterDays}
      />
    </FieldRow>
  {/if}
</Form>

<Dialog bind:open={confirming} title={m.reports_schedule_title({ event: event.name })}>
  <Form submitLabel={m.reports_schedule_confirm()} onsubmit={save}>
    <p><strong>{m.reports_schedule_due({ date: dateText(dueOn({ lastDay, afterDays })) })}</strong></p>
    <p>{m.reports_erase_all_text()}</p>
  </Form>
</Dialog>
