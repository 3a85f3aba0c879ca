<script lang="ts">
  import { onMount } from 'svelte'
  import { isSecretLabel } from '../../../shared/passes/fields.ts'
  import Card from '../../ui/Card.svelte'
  import Form from '../../ui/Form.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import type { EventPartProps } from '../section.ts'

  const POLL_MS = 5000

  const { event }: EventPartProps = $props()

  const setting = new Resource(async () => {
    const [hosts, { items }] = await Promise.all([
      staff.call('GET /v1/events/:id/hosts', { id: event.id }),
      staff.call('GET /v1/events/:id/fields', { id: event.id }),
    ])
    return { ...hosts, inUse: items.map(({ label }) => label) }
  })
  /** What has been picked here and is not saved yet. */
  let picked = $state<string>()

  const saved = $derived(setting.value?.field ?? '')
  const labels = $derived(
    [...new Set([...(setting.value?.inUse ?? []), ...Object.keys(event.shownFields ?? {}), saved])].filter(
      (label) => label && !isSecretLabel(label),
    ),
  )

  async function save(): Promise<void> {
    await staff.call('PUT /v1/events/:id/hosts', { id: event.id, body: { field: (picked ?? saved) || null } })
    await setting.refresh()
    picked = undefined
  }

  // An import or the desk can bring a new label at any time.
  onMount(() => setting.poll(POLL_MS))
</script>

<Card title={m.hosts_title()}>
  <Loaded resource={setting}>
    {#snippet children({ canMail })}
      <p>{m.hosts_lead()}</p>
      {#if labels.length === 0}
        <p>{m.hosts_no_fields()}</p>
      {:else}
        <Form submitLabel={m.hosts_save()} successText={m.hosts_saved()} onsubmit={save}>
          <Select
            label={m.hosts_field()}
            hint={m.hosts_field_hint()}
            name="field"
            options={[
              { value: '', label: m.hosts_none() },
              ...labels.map((label) => ({ value: label, label })),
            ]}
            bind:value={() => picked ?? saved, (label) => (picked = label)}
          />
          {#if (picked ?? saved) && !canMail}<Notice>{m.hosts_cannot_mail()}</Notice>{/if}
        </Form>
      {/if}
    {/snippet}
  </Loaded>
</Card>

<style>
  p {
    color: var(--ink-soft);
  }
</style>
