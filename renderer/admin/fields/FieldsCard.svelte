<script lang="ts">
  import { onMount } from 'svelte'
  import { SvelteMap } from 'svelte/reactivity'
  import { FIELD_LIMITS, type FieldPlace } from '../../../shared/passes/fields.ts'
  import Card from '../../ui/Card.svelte'
  import { errorText } from '../../ui/errors.ts'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import More from '../../ui/More.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import type { EventPartProps } from '../section.ts'
  import PlacesTable from './PlacesTable.svelte'

  const POLL_MS = 5000

  const { event, onchanged }: EventPartProps = $props()

  const inUse = new Resource(
    async () => (await staff.call('GET /v1/events/:id/fields', { id: event.id })).items,
  )
  /** Ticks that are on their way to the server. */
  const unsaved = new SvelteMap<string, FieldPlace[]>()
  let saving = Promise.resolve()
  let error = $state<string>()
  let saved = $state(false)
  let newLabel = $state('')

  const rows = $derived.by(() => {
    const counts = new Map(inUse.value?.map(({ label, guests }) => [label, guests]))
    const shown = new Map([...Object.entries(event.shownFields ?? {}), ...unsaved])
    return [...new Set([...counts.keys(), ...shown.keys()])].map((label) => ({
      label,
      guests: counts.get(label) ?? 0,
      places: shown.get(label) ?? [],
    }))
  })

  // An import or the desk can bring a new label at any time.
  onMount(() => inUse.poll(POLL_MS))

  async function send(label: string, places: FieldPlace[] | null): Promise<void> {
    await staff.call('PATCH /v1/events/:id', { id: event.id, body: { shownFields: { [label]: places } } })
    await onchanged()
  }

  /** Changes go one after another, so that the last click wins. Null removes the label. */
  function change(label: string, places: FieldPlace[] | null): void {
    if (places) unsaved.set(label, places)
    error = undefined
    saved = false
    saving = saving.then(async () => {
      await send(label, places).catch((fault: unknown) => (error = errorText(fault)))
      if (unsaved.get(label) === places) unsaved.delete(label)
      saved = !error && unsaved.size === 0
    })
  }

  async function add(): Promise<void> {
    const label = newLabel.trim()
    if (!rows.some((row) => row.label === label)) await send(label, [])
    newLabel = ''
  }
</script>

<Card title={m.fields_title()}>
  {#snippet aside()}<span role="status">{saved ? m.fields_saved() : ''}</span>{/snippet}
  <Loaded resource={inUse}>
    <p>{rows.length > 0 ? m.fields_lead() : m.fields_none()}</p>
    {#if rows.length > 0}
      <PlacesTable {rows} onchange={change} />
      {#if rows.some(({ places }) => places.includes('screen'))}
        <Notice tone="warning">{m.fields_screen_warning()}</Notice>
      {/if}
      {#if rows.some(({ places }) => places.includes('claim'))}<Notice>{m.fields_claim_note()}</Notice>{/if}
    {/if}
    {#if error}<Notice tone="error">{error}</Notice>{/if}
    <More label={m.fields_add_title()}>
      <Form submitLabel={m.fields_add()} onsubmit={add}>
        <Field
          label={m.fields_label()}
          hint={m.fields_label_hint()}
          name="shownFields"
          required
          pattern=".*\S.*"
          maxlength={FIELD_LIMITS.label}
          bind:value={newLabel}
        />
      </Form>
    </More>
  </Loaded>
</Card>

<style>
  p,
  span {
    color: var(--ink-soft);
  }
</style>
