<script lang="ts">
  import { untrack } from 'svelte'
  import { areaKey } from '../../../shared/door/rules.ts'
  import { onClock } from '../../../shared/events/dates.ts'
  import type { VenueEvent } from '../../../shared/events/events.ts'
  import type { EventList } from '../../../shared/lists/lists.ts'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'

  interface Props {
    event: VenueEvent
    list?: EventList
    others: EventList[]
    ondone: () => Promise<void>
  }

  const { event, list, others, ondone }: Props = $props()
  const before = untrack(() => ({
    name: list?.name ?? '',
    quota: String(list?.quota ?? ''),
    until: onClock(list?.until ?? ''),
  }))
  const typed = $state({ ...before })

  async function save(): Promise<void> {
    const name = typed.name.trim()
    if (!list && others.some((other) => areaKey(other.name) === areaKey(name)))
      throw new Error(m.lists_name_taken())
    // Only what changed is sent, so that an edit at another screen stays.
    const body = {
      ...(typed.quota !== before.quota && { quota: typed.quota.trim() ? Number(typed.quota) : null }),
      ...(typed.until !== before.until && { until: typed.until || null }),
    }
    await staff.call('PUT /v1/events/:id/lists/:name', { id: event.id, name, body })
    await ondone()
  }

  async function remove(): Promise<void> {
    await staff.call('DELETE /v1/events/:id/lists/:name', { id: event.id, name: before.name })
    await ondone()
  }
</script>

<Form submitLabel={list ? m.lists_save() : m.lists_add()} onsubmit={save}>
  {#if !list}
    <Field
      label={m.lists_name()}
      hint={m.lists_name_hint()}
      name="name"
      required
      maxlength={100}
      pattern=".*[^.\s].*"
      bind:value={typed.name}
    />
  {/if}
  <Field
    label={m.lists_quota()}
    hint={m.lists_quota_hint()}
    name="quota"
    inputmode="numeric"
    pattern="\s*\d*\s*"
    bind:value={typed.quota}
  />
  <Field
    label={m.lists_cut_off()}
    hint={m.lists_cut_off_hint()}
    name="until"
    type="datetime-local"
    bind:value={typed.until}
  />
</Form>
{#if list}
  <div>
    <ConfirmButton
      label={m.lists_remove()}
      title={m.lists_remove_title({ name: list.name })}
      text={m.lists_remove_text()}
      onconfirm={remove}
    />
  </div>
{/if}
