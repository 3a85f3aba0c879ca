<script lang="ts">
  import { untrack } from 'svelte'
  import { DAY } from '../../../shared/base/clock.ts'
  import { movedOnClock } from '../../../shared/events/dates.ts'
  import type { VenueEvent } from '../../../shared/events/events.ts'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import { eventPath } from '../addresses.ts'
  import { route } from '../route.svelte.ts'

  const { event }: { event: VenueEvent } = $props()
  const body = $state(
    untrack(() => ({
      name: event.name,
      startsAt: event.startsAt ? movedOnClock(event.startsAt, 7 * DAY) : '',
    })),
  )

  async function copy(): Promise<void> {
    const { id } = await staff.call('POST /v1/events/:id/copies', { id: event.id, body })
    route.go(eventPath(id))
  }
</script>

<p>{m.admin_copy_lead()}</p>
<Form submitLabel={m.admin_make_copy()} onsubmit={copy}>
  <Field label={m.admin_event_name()} name="name" bind:value={body.name} required maxlength={200} />
  <Field label={m.admin_starts()} name="startsAt" type="datetime-local" bind:value={body.startsAt} required />
</Form>
