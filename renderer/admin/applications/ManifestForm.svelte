<script lang="ts">
  import { untrack } from 'svelte'
  import type { VenueEvent } from '../../../shared/events/events.ts'
  import type { ManifestView } from '../../../shared/issuer/applications.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import { Edit } from '../../ui/edit.ts'
  import { eventOption } from '../../ui/doors.ts'
  import Field from '../../ui/Field.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import Switch from '../../ui/Switch.svelte'
  import { ManifestDraft, type Template } from './draft.svelte.ts'
  import FieldEditor from './FieldEditor.svelte'

  interface Props {
    from: Template | ManifestView
    events: VenueEvent[]
    onclose: () => Promise<void>
  }

  const { from, events, onclose }: Props = $props()

  const draft = untrack(() => new ManifestDraft(from, events[0]?.id ?? ''))
  const { saved } = draft
  const edit = new Edit(() => draft.settings())
  const ways = (['hand', 'rule', 'webhook'] as const).map((value) => ({
    value,
    label: m[`applications_by_${value}`](),
  }))
  const fallbacks = (['hand', 'reject'] as const).map((value) => ({
    value,
    label: m[`applications_otherwise_${value}`](),
  }))

  async function save(): Promise<void> {
    if (saved) {
      const { items } = await staff.call('GET /v1/manifests')
      const body = edit.over(items.find(({ id }) => id === saved.id))
      await staff.call('PUT /v1/manifests/:id', { id: saved.id, body })
    } else await staff.call('POST /v1/manifests', { body: draft.settings() })
    await onclose()
  }
</script>

<Form submitLabel={saved ? m.common_save() : m.applications_publish()} onsubmit={save}>
  <Card title={m.applications_form()}>
    {#snippet aside()}<Button variant="quiet" onclick={onclose}>{m.common_cancel()}</Button>{/snippet}
    <FieldRow>
      <Field label={m.applications_name()} required maxlength={200} bind:value={draft.name} />
      {#if !saved}
        <Select label={m.applications_event()} options={events.map(eventOption)} bind:value={draft.eventId} />
      {/if}
      {#if saved?.yields.type !== 'credential'}
        <Field label={m.applications_tier()} maxlength={100} bind:value={draft.tier} />
      {/if}
    </FieldRow>
    <Field label={m.applications_description()} maxlength={2000} bind:value={draft.description} />
    {#if saved}<Switch label={m.applications_takes()} bind:checked={draft.open} />{/if}
  </Card>
  <Card title={m.applications_questions()}><FieldEditor bind:rows={draft.rows} /></Card>
  <Card title={m.applications_reviewing()}>
    <Select label={m.applications_by()} options={ways} bind:value={draft.by} />
    {#if draft.by === 'rule'}
      <Field
        label={m.applications_domains()}
        hint={m.applications_domains_hint()}
        name="mailDomains"
        bind:value={draft.domains}
      />
      <FieldRow>
        <Field label={m.applications_quota()} type="number" min={1} bind:value={draft.quota} />
        <Select label={m.applications_otherwise()} options={fallbacks} bind:value={draft.otherwise} />
      </FieldRow>
    {:else if draft.by === 'webhook'}
      <Field label={m.applications_webhook_url()} type="url" required bind:value={draft.webhookUrl} />
    {/if}
  </Card>
</Form>
