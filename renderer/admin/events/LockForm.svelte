<script lang="ts">
  import { untrack } from 'svelte'
  import type { Lock, LockSettings } from '../../../shared/locks.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import type { EventWithLocks } from '../../ui/doors.ts'
  import Field from '../../ui/Field.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import Group from './Group.svelte'
  import { draftOf, rulesOf } from './rules-draft.ts'
  import { summarise } from './rules-summary.ts'
  import RulesFields from './RulesFields.svelte'

  const LINKS: LockSettings['link'][] = ['web', 'openid4vp', 'haip']
  const SECONDS = { type: 'number', min: 1, max: 3600, required: true, hint: m.admin_seconds() } as const

  interface Props extends EventWithLocks {
    /** The door to edit, or the one that a new door starts as a copy of. */
    lock: Lock
    isNew: boolean
    onclose: () => Promise<void>
  }

  const { event, locks, lock, isNew, onclose }: Props = $props()

  const { id, eventId, rules: before, ...first } = untrack(() => (isNew ? { ...lock, name: '' } : lock))
  const settings = $state(first)
  let draft = $state(draftOf(before))
  let nameField = $state<HTMLInputElement>()
  const rules = $derived(rulesOf(draft, before))
  const areas = $derived([...new Set(locks.map(({ rules }) => rules.area))].filter(Boolean))

  async function save(): Promise<void> {
    const body = { ...settings, rules }
    await (isNew ? staff.post(`/v1/events/${eventId}/locks`, body) : staff.patch(`/v1/locks/${id}`, body))
    await onclose()
  }

  async function remove(): Promise<void> {
    await staff.delete(`/v1/locks/${id}`)
    await onclose()
  }

  $effect(() => nameField?.focus())
</script>

<Card title="{event.name} · {isNew ? m.rules_new_door() : lock.name}">
  {#snippet aside()}<Button onclick={onclose}>{m.common_cancel()}</Button>{/snippet}
  <Form submitLabel={m.common_save()} onsubmit={save}>
    <p role="status">{summarise(rules)}</p>
    <Field
      label={m.admin_door_name()}
      bind:value={settings.name}
      bind:element={nameField}
      required
      maxlength={100}
    />
    <RulesFields {event} {areas} bind:draft />
    <Group title={m.rules_kiosk()}>
      <FieldRow>
        <Field label={m.admin_rotate_every()} bind:value={settings.rotateEvery} {...SECONDS} />
        <Field label={m.admin_challenge_lifetime()} bind:value={settings.challengeLifetime} {...SECONDS} />
      </FieldRow>
      <Select
        label={m.admin_link()}
        hint={m.admin_link_hint()}
        bind:value={settings.link}
        options={LINKS.map((link) => ({ value: link, label: m[`admin_link_${link}`]() }))}
      />
    </Group>
  </Form>
</Card>
{#if !isNew && id !== event.lockId}
  <div>
    <ConfirmButton
      label={m.rules_remove_door()}
      title={m.rules_remove_door_title({ name: lock.name })}
      text={m.rules_remove_door_text()}
      onconfirm={remove}
    />
  </div>
{/if}

<style>
  p {
    position: sticky;
    z-index: 1;
    top: 0.5rem;
    padding: 0.8rem 1rem;
    border-radius: var(--radius);
    background: var(--brand-soft);
    box-shadow: var(--shadow);
    font-weight: 600;
    overflow-wrap: anywhere;
  }
</style>
