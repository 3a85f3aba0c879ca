<script lang="ts">
  import { untrack } from 'svelte'
  import { WATCH_LIMITS, type WatchEntry } from '../../../shared/watch-list/watch-list.ts'
  import { Edit } from '../edit.ts'
  import Field from '../Field.svelte'
  import Form from '../Form.svelte'
  import Notice from '../Notice.svelte'
  import { m } from '../paraglide/messages.js'
  import { staff } from '../session.svelte.ts'
  import { endOfNight, lastDayOf } from './last-day.ts'

  /** Without an id, `entry` only fills the form in. */
  const { entry = {}, onsaved }: { entry?: Partial<WatchEntry>; onsaved: () => unknown } = $props()

  const typed = $state(
    untrack(() => ({
      name: entry.name ?? '',
      email: entry.email ?? '',
      note: entry.note ?? '',
      lastDay: entry.until ? lastDayOf(entry.until) : '',
    })),
  )
  const until = $derived(/^\d{4}-/.test(typed.lastDay) ? endOfNight(typed.lastDay) : null)
  const edit = new Edit(() => ({
    name: typed.name,
    email: typed.email.trim() || null,
    note: typed.note.trim() || null,
    until,
  }))

  async function save(): Promise<void> {
    const { id } = entry
    if (id) await edit.save((body) => staff.call('PATCH /v1/watchlist/:id', { id, body }))
    else await edit.saveOver(undefined, (body) => staff.call('POST /v1/watchlist', { body }))
    await onsaved()
  }
</script>

<Form submitLabel={entry.id ? m.watch_save() : m.watch_add()} onsubmit={save}>
  <Field
    label={m.watch_name()}
    hint={m.watch_name_hint()}
    name="name"
    required
    maxlength={WATCH_LIMITS.name}
    bind:value={typed.name}
  />
  <Field
    label={m.watch_email()}
    hint={m.watch_email_hint()}
    name="email"
    inputmode="email"
    maxlength={WATCH_LIMITS.email}
    bind:value={typed.email}
  />
  <Field
    label={m.watch_note()}
    hint={m.watch_note_hint()}
    name="note"
    maxlength={WATCH_LIMITS.note}
    bind:value={typed.note}
  />
  <Field
    label={m.watch_last_day()}
    hint={m.watch_last_day_hint()}
    name="until"
    type="date"
    max="2999-12-31"
    bind:value={typed.lastDay}
  />
  {#if until && Date.parse(until) < Date.now()}<Notice tone="warning">{m.watch_last_day_past()}</Notice>{/if}
</Form>
