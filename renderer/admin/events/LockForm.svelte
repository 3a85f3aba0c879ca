<script lang="ts">
  import { untrack } from 'svelte'
  import type { Lock, LockSettings } from '../../../shared/locks.ts'
  import Field from '../../ui/Field.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'

  const LINKS: LockSettings['link'][] = ['web', 'openid4vp', 'haip']
  const SECONDS = { type: 'number', min: 1, max: 3600, required: true, hint: m.admin_seconds() } as const

  const { lock, onsaved }: { lock: Lock; onsaved: () => Promise<void> } = $props()

  const { id, eventId, ...settings } = untrack(() => lock)
  const draft = $state<LockSettings>(settings)

  async function save(): Promise<void> {
    await staff.patch(`/v1/locks/${id}`, draft)
    await onsaved()
  }
</script>

<Form submitLabel={m.common_save()} onsubmit={save}>
  <Field label={m.admin_door_name()} bind:value={draft.name} required maxlength={100} />
  <FieldRow>
    <Field label={m.admin_rotate_every()} bind:value={draft.rotateEvery} {...SECONDS} />
    <Field label={m.admin_challenge_lifetime()} bind:value={draft.challengeLifetime} {...SECONDS} />
  </FieldRow>
  <Select
    label={m.admin_link()}
    hint={m.admin_link_hint()}
    bind:value={draft.link}
    options={LINKS.map((link) => ({ value: link, label: m[`admin_link_${link}`]() }))}
  />
</Form>
