<script lang="ts">
  import { untrack } from 'svelte'
  import type { Door } from '../../../shared/door/doors.ts'
  import { innerAreasOf } from '../../../shared/door/rules.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import type { EventWithDoors } from '../../ui/doors.ts'
  import { Edit } from '../../ui/edit.ts'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import DialectFields, { dialectsOf } from '../parts/door/DialectFields.svelte'
  import KioskFields from '../parts/door/KioskFields.svelte'
  import { draftOf, rulesOf, uncounted } from '../parts/door/rules-draft.ts'
  import RulesFields from '../parts/door/RulesFields.svelte'
  import RulesSentence from '../parts/door/RulesSentence.svelte'
  import { saveDoor } from '../parts/door/save-door.ts'

  interface Props extends EventWithDoors {
    /** The door to edit, or the one that a new door starts as a copy of. */
    lock: Door
    isNew: boolean
    onclose: () => Promise<void>
  }

  const { event, locks, lock, isNew, onclose }: Props = $props()

  const {
    id,
    eventId,
    rules: before,
    name,
    rotateEvery,
    challengeLifetime,
    link,
    whenAlone,
  } = untrack(() => (isNew ? { ...lock, name: '' } : lock))
  // Only what this form shows is sent, so a door's credential settings stay as they are.
  let settings = $state({
    name,
    rotateEvery,
    challengeLifetime,
    link,
    whenAlone,
    ...dialectsOf(untrack(() => (isNew && lock.credentialQuery ? undefined : lock))),
  })
  let draft = $state(draftOf(before))
  let nameField = $state<HTMLInputElement>()
  const counts = $derived(isNew || !lock.credentialQuery || !!lock.identifyBy)
  const rules = $derived(counts ? rulesOf(draft, before) : uncounted(rulesOf(draft, before)))
  const areas = $derived(innerAreasOf(locks))

  const body = $derived({ ...settings, rules })
  const edit = new Edit(() => body)

  async function save(): Promise<void> {
    await (isNew ? staff.post(`/v1/events/${eventId}/locks`, body) : saveDoor(id, edit))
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
    <RulesSentence {rules} />
    <Field
      label={m.admin_door_name()}
      name="name"
      bind:value={settings.name}
      bind:element={nameField}
      required
      maxlength={100}
    />
    <RulesFields {event} {areas} {counts} bind:draft />
    <KioskFields bind:settings />
    <DialectFields bind:settings forCredentials={!isNew && !!lock.credentialQuery} />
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
