<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import { onMount, untrack } from 'svelte'
  import type { Door } from '../../../../shared/door/doors.ts'
  import Button from '../../../ui/Button.svelte'
  import Field from '../../../ui/Field.svelte'
  import FieldRow from '../../../ui/FieldRow.svelte'
  import Group from '../../../ui/Group.svelte'
  import Notice from '../../../ui/Notice.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import { Resource } from '../../../ui/resource.svelte.ts'
  import { currencyOf } from '../../../ui/steps/currency.ts'
  import { STEP_LIMITS } from '../../../ui/steps/limits.ts'
  import { fieldsInUse } from './names-in-use.ts'
  import NoIdIssuer from './NoIdIssuer.svelte'
  import NumberField from './NumberField.svelte'
  import StepFields from './StepFields.svelte'
  import { READY_MADE, stepDraftOf, stepName, type StepsDraft } from './steps-draft.ts'

  interface Props {
    /** A new door for cards has no event yet, so no currency either. */
    eventId?: string
    otherDoors: Door[]
    draft: StepsDraft
    /** An age door has its age elsewhere, and the holder of a card has no fields. */
    age?: 'with_field' | 'alone' | 'none'
  }

  let { eventId, otherDoors, draft = $bindable(), age = 'with_field' }: Props = $props()

  const fieldsId = $props.id()
  const fields = new Resource(() => fieldsInUse(eventId))
  const currency = untrack(() => (eventId ? currencyOf(eventId) : undefined))
  const readyMade = (Object.keys(READY_MADE) as (keyof typeof READY_MADE)[]).filter(
    (name) => currency ?? name !== 'payment',
  )
  /** Other doors' steps. One that is taken over keeps its id, so a guest's answer holds at both doors. */
  const elsewhere = $derived.by(() => {
    const all = otherDoors.flatMap(({ name, steps }) => steps.map((step) => ({ door: name, step })))
    return all.filter(
      ({ step }, index) =>
        all.findIndex((other) => other.step.id === step.id) === index &&
        !draft.steps.some(({ id }) => id === step.id),
    )
  })

  const doorsAsking = (stepId: string): string[] =>
    otherDoors.filter(({ steps }) => steps.some(({ id }) => id === stepId)).map(({ name }) => name)

  onMount(() => void fields.refresh())
</script>

{#if age !== 'none'}
  <Group title={m.steps_age_title()}>
    <FieldRow>
      <NumberField
        label={m.steps_minimum_age()}
        hint={m.steps_minimum_age_hint()}
        name="minimumAge"
        min={1}
        max={120}
        bind:value={draft.minimumAge}
      />
      {#if draft.minimumAge && age === 'with_field'}
        <Field
          label={m.steps_birth_field()}
          hint={m.steps_birth_field_hint()}
          name="birthDateField"
          list={fieldsId}
          maxlength={100}
          bind:value={draft.birthDateField}
        />
      {/if}
    </FieldRow>
    {#if draft.minimumAge}
      <p>{m.age_step_lead()}</p>
      <NoIdIssuer />
    {/if}
  </Group>
{/if}

<Group title={m.steps_title()}>
  <p>{m.steps_lead()}</p>
  {#each draft.steps as step, place (step.id)}
    <StepFields
      bind:step={() => step, (changed) => (draft.steps[place] = changed)}
      {place}
      {eventId}
      currency={currency?.value}
      fields={fieldsId}
      alsoAt={doorsAsking(step.id)}
      onraise={() => (draft.steps = draft.steps.toSpliced(place, 1).toSpliced(place - 1, 0, step))}
      onremove={() => draft.steps.splice(place, 1)}
    />
  {/each}
  {#if currency?.error && draft.steps.some(({ kind }) => kind === 'payment')}<Notice tone="error">
      {currency.error}
    </Notice>{/if}
  {#if draft.steps.length < STEP_LIMITS.perDoor}
    <div role="group" aria-label={m.steps_add()}>
      {#each readyMade as name (name)}
        <Button onclick={() => draft.steps.push(stepDraftOf(READY_MADE[name]()))}>
          <Plus size={18} aria-hidden="true" />{m[`steps_add_${name}`]()}
        </Button>
      {/each}
      {#each elsewhere as { door, step } (step.id)}
        <Button onclick={() => draft.steps.push(stepDraftOf(step))}>
          <Plus size={18} aria-hidden="true" />{m.steps_as_at({ step: stepName(step), door })}
        </Button>
      {/each}
    </div>
  {/if}
</Group>
<datalist id={fieldsId}>
  {#each fields.value ?? [] as label (label)}<option value={label}></option>{/each}
</datalist>

<style>
  p {
    color: var(--ink-soft);
    font-size: 0.85rem;
  }
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
    overflow-wrap: anywhere;
  }
</style>
