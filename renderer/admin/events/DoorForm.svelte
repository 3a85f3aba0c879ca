<script lang="ts">
  import { untrack } from 'svelte'
  import { isAgeDoor } from '../../../shared/door/age-query.ts'
  import type { Door } from '../../../shared/door/doors.ts'
  import { innerAreasOf } from '../../../shared/door/rules.ts'
  import type { VenueEvent } from '../../../shared/events/events.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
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
  import { stepSettingsOf, stepsDraftOf } from '../parts/door/steps-draft.ts'
  import StepsFields from '../parts/door/StepsFields.svelte'

  interface Props {
    event: VenueEvent
    /** All doors of the event. */
    doors: Door[]
    /** The door to edit, or the one that a new door starts as a copy of. */
    door: Door
    isNew: boolean
    /** The name of the field to start in. */
    focus?: string
    onclose: () => Promise<void>
  }

  const { event, doors, door, isNew, focus = 'name', onclose }: Props = $props()

  const {
    id,
    eventId,
    rules: before,
    name,
    rotateEvery,
    challengeLifetime,
    link,
    whenAlone,
  } = untrack(() => (isNew ? { ...door, name: '' } : door))
  // Only what this form shows is sent, so a door's credential settings stay as they are.
  let settings = $state({
    name,
    rotateEvery,
    challengeLifetime,
    link,
    whenAlone,
    ...dialectsOf(untrack(() => (isNew && door.credentialQuery ? undefined : door))),
  })
  let draft = $state(draftOf(before))
  let stepsDraft = $state(stepsDraftOf(untrack(() => door)))
  let nameField = $state<HTMLInputElement>()
  const counts = $derived(isNew || !door.credentialQuery || !!door.identifyBy)
  const rules = $derived(counts ? rulesOf(draft, before) : uncounted(rulesOf(draft, before)))
  const areas = $derived(innerAreasOf(doors))

  const body = $derived({ ...settings, ...stepSettingsOf(stepsDraft), rules })
  const edit = new Edit(() => body)

  async function save(): Promise<void> {
    await (isNew ? staff.call('POST /v1/events/:id/locks', { id: eventId, body }) : saveDoor(id, edit))
    await onclose()
  }

  async function remove(): Promise<void> {
    await staff.call('DELETE /v1/locks/:id', { id })
    await onclose()
  }

  $effect(() => {
    const wanted = nameField?.form?.elements.namedItem(focus)
    const field = wanted instanceof HTMLElement ? wanted : nameField
    field?.focus()
  })
</script>

<Card title={isNew ? m.rules_new_door() : door.name}>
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
    <RulesFields
      {eventId}
      timeZone={event.timeZone}
      dayEndsAt={event.dayEndsAt}
      {areas}
      {counts}
      bind:draft
    />
    <StepsFields
      {eventId}
      otherDoors={doors.filter((other) => isNew || other.id !== id)}
      age={!isNew && isAgeDoor(door) ? 'alone' : 'with_field'}
      bind:draft={stepsDraft}
    />
    <KioskFields bind:settings />
    <DialectFields bind:settings asksCredential={!isNew && !!door.credentialQuery} />
  </Form>
</Card>
{#if !isNew && id !== event.lockId}
  <div>
    <ConfirmButton
      label={m.rules_remove_door()}
      title={m.rules_remove_door_title({ name: door.name })}
      text={m.rules_remove_door_text()}
      onconfirm={remove}
    />
  </div>
{/if}
