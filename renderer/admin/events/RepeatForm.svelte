<script lang="ts">
  import { untrack } from 'svelte'
  import { DAY } from '../../../shared/base/clock.ts'
  import { movedOnClock } from '../../../shared/events/dates.ts'
  import { MAX_REPEATS, type VenueEvent } from '../../../shared/events/events.ts'
  import Field from '../../ui/Field.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'

  const SUGGESTED_WEEKS = 12
  const TIMEOUT_MS = 60_000

  const { id, startsAt, ondone }: { id: string; startsAt: string; ondone: (copies: VenueEvent[]) => void } =
    $props()

  const dateAfter = (weeks: number): string => movedOnClock(startsAt, weeks * 7 * DAY).slice(0, 10)
  const body = $state({ until: untrack(() => dateAfter(SUGGESTED_WEEKS)), everyWeeks: 1 })

  async function repeat(): Promise<void> {
    ondone((await staff.call('POST /v1/events/:id/repeats', { id, body, timeoutMs: TIMEOUT_MS })).items)
  }

  const step = $derived(Math.min(Math.max(body.everyWeeks, 1), 52))
</script>

<p>{m.admin_copy_lead()}</p>
<Form submitLabel={m.admin_repeat_submit()} onsubmit={repeat}>
  <FieldRow>
    <Field
      label={m.admin_repeat_until()}
      name="until"
      type="date"
      min={dateAfter(step)}
      max={dateAfter(step * MAX_REPEATS)}
      bind:value={body.until}
      required
    />
    <Field
      label={m.admin_repeat_every()}
      name="everyWeeks"
      type="number"
      min={1}
      max={52}
      bind:value={body.everyWeeks}
      required
    />
  </FieldRow>
</Form>
