<script lang="ts">
  import ArrowUp from '@lucide/svelte/icons/arrow-up'
  import Trash from '@lucide/svelte/icons/trash-2'
  import { majorUnits, minorUnits } from '../../../../shared/walk-ups/money.ts'
  import Button from '../../../ui/Button.svelte'
  import Field from '../../../ui/Field.svelte'
  import FieldRow from '../../../ui/FieldRow.svelte'
  import More from '../../../ui/More.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import { STEP_LIMITS } from '../../../ui/steps/limits.ts'
  import Switch from '../../../ui/Switch.svelte'
  import TextArea from '../../../ui/TextArea.svelte'
  import NameChoice from './NameChoice.svelte'
  import { listsInUse, tiersInUse } from './names-in-use.ts'
  import NumberField from './NumberField.svelte'
  import type { StepDraft } from './steps-draft.ts'

  interface Props {
    step: StepDraft
    place: number
    eventId?: string
    currency?: string
    /** The id of the datalist with the fields in use. */
    fields: string
    /** The other doors that ask this same step. */
    alsoAt: string[]
    onraise: () => void
    onremove: () => void
  }

  let { step = $bindable(), place, eventId, currency, fields, alsoAt, onraise, onremove }: Props = $props()

  const id = $props.id()
  const path = $derived(`steps.${place}`)
  const text = $derived({
    label: m[`steps_label_${step.kind}`](),
    hint: m[`steps_hint_${step.kind}`](),
    name: `${path}.text`,
    required: true,
    maxlength: STEP_LIMITS.text,
  })
  const who = $derived.by(() => {
    const { tiers, lists, field } = step
    const parts = [
      tiers.join(', '),
      lists.join(', '),
      field.label && [field.label, field.value].filter(Boolean).join(' = '),
    ]
    return parts.filter(Boolean).join(' · ') || m.steps_everyone()
  })
</script>

<div class="step" role="group" aria-labelledby={id}>
  <div class="head">
    <h4 {id}>{place + 1}. {m[`steps_kind_${step.kind}`]()}</h4>
    {#if place > 0}
      <Button variant="quiet" aria-label={m.steps_raise()} onclick={onraise}>
        <ArrowUp size={18} aria-hidden="true" />
      </Button>
    {/if}
    <Button variant="quiet" aria-label={m.steps_remove()} onclick={onremove}>
      <Trash size={18} aria-hidden="true" />
    </Button>
  </div>
  {#if step.kind === 'waiver'}
    <TextArea {...text} rows={5} bind:value={step.text} />
  {:else}
    <Field {...text} bind:value={step.text} />
  {/if}
  {#if step.kind === 'question'}
    <TextArea
      label={m.steps_choices()}
      hint={m.steps_choices_hint()}
      name="{path}.choices"
      rows={6}
      bind:value={step.choices}
    />
  {:else if step.kind === 'payment' && currency}
    <NumberField
      label={m.steps_amount({ currency })}
      hint={m.steps_amount_hint()}
      name="{path}.amount"
      min={0}
      step={majorUnits(1, currency)}
      required
      bind:value={
        () => (step.amount === null ? null : majorUnits(step.amount, currency)),
        (major) => (step.amount = major === null ? null : minorUnits(major, currency))
      }
    />
  {/if}
  <Switch
    label={m.steps_once()}
    hint={alsoAt.length > 0 ? m.steps_once_shared({ doors: alsoAt.join(', ') }) : m.steps_once_hint()}
    bind:checked={step.once}
  />
  {#if step.kind === 'question' || step.kind === 'waiver'}
    <Switch label={m.steps_staff_only()} hint={m.steps_staff_only_hint()} bind:checked={step.staffOnly} />
  {/if}
  <More label={m.steps_who({ who })}>
    <NameChoice
      name="{path}.tiers"
      label={m.steps_tiers()}
      hint={m.steps_none_ticked()}
      otherLabel={m.rules_other_tier()}
      addLabel={m.rules_add_tier()}
      load={() => tiersInUse(eventId)}
      bind:chosen={step.tiers}
    />
    <NameChoice
      name="{path}.lists"
      label={m.steps_lists()}
      hint={m.steps_none_ticked()}
      otherLabel={m.rules_other_list()}
      addLabel={m.rules_add_list()}
      load={() => listsInUse(eventId)}
      bind:chosen={step.lists}
    />
    <FieldRow>
      <Field
        label={m.steps_field()}
        name="{path}.field.label"
        list={fields}
        required={!!step.field.value}
        bind:value={step.field.label}
      />
      <Field
        label={m.steps_value()}
        hint={m.steps_value_hint()}
        name="{path}.field.value"
        bind:value={step.field.value}
      />
    </FieldRow>
  </More>
</div>

<style>
  .step {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.75rem;
    padding: 0.25rem 1rem 1rem;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    overflow-wrap: anywhere;
  }
  .step :global(textarea.control) {
    font: inherit;
  }
  .head {
    display: flex;
    align-items: center;
    margin: 0 -0.75rem -0.5rem 0;
  }
  h4 {
    flex: 1;
    margin: 0;
  }
</style>
