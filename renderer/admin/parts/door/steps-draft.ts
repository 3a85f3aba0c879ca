import type { DoorSettings } from '../../../../shared/door/doors.ts'
import type { Step, StepKind } from '../../../../shared/door/steps.ts'
import { m } from '../../../ui/paraglide/messages.js'
import { randomId } from '../../../ui/tab.ts'

/** A step as form fields hold it. */
export interface StepDraft extends Required<Omit<Step, 'choices' | 'amount' | 'field'>> {
  /** One on each line. */
  choices: string
  amount: number | null
  field: { label: string; value: string }
}

export interface StepsDraft {
  steps: StepDraft[]
  minimumAge: number | null
  birthDateField: string
}

type StepSettings = Pick<DoorSettings, 'steps' | 'minimumAge' | 'birthDateField'>

export const READY_MADE = {
  id_check: () => ({ kind: 'confirm', text: m.steps_text_id_check() }),
  t_shirt: () => ({
    kind: 'question',
    text: m.steps_text_t_shirt(),
    choices: ['XS', 'S', 'M', 'L', 'XL', 'XXL'],
    once: true,
  }),
  waiver: () => ({ kind: 'waiver', text: m.steps_text_waiver(), once: true }),
  payment: () => ({ kind: 'payment', text: m.steps_text_payment(), once: true }),
  question: () => ({ kind: 'question', text: '', once: true }),
  confirm: () => ({ kind: 'confirm', text: '' }),
} satisfies Record<string, () => Omit<Step, 'id'>>

export function stepDraftOf(step: Omit<Step, 'id'> & { id?: string }): StepDraft {
  const { id = randomId(), kind, text, tiers = [], lists = [], once = false, staffOnly = false, field } = step
  return {
    id,
    kind,
    text,
    once,
    staffOnly,
    tiers: [...tiers],
    lists: [...lists],
    field: { label: field?.label ?? '', value: field?.value ?? '' },
    choices: step.choices?.join('\n') ?? '',
    amount: step.amount ?? null,
  }
}

function stepOf({ id, kind, text, tiers, lists, field, once, staffOnly, choices, amount }: StepDraft): Step {
  const lines = [...new Set(choices.split('\n').map((line) => line.trim()))].filter(Boolean)
  return {
    id,
    kind,
    text,
    ...(tiers.length > 0 && { tiers }),
    ...(lists.length > 0 && { lists }),
    ...(field.label.trim() && { field: { label: field.label, value: field.value.trim() || undefined } }),
    ...(once && { once }),
    ...(staffOnly && { staffOnly }),
    ...(lines.length > 0 && { choices: lines }),
    ...(amount !== null && { amount }),
  }
}

export function stepsDraftOf({ steps, minimumAge, birthDateField }: StepSettings): StepsDraft {
  return { steps: steps.map(stepDraftOf), minimumAge, birthDateField: birthDateField ?? '' }
}

export function stepSettingsOf({ steps, minimumAge, birthDateField }: StepsDraft): StepSettings {
  return { steps: steps.map(stepOf), minimumAge, birthDateField: birthDateField.trim() || null }
}

/** A waiver's text is too long to name it by. */
export function stepName({ kind, text }: { kind: StepKind; text: string }): string {
  return kind === 'waiver' ? m.steps_kind_waiver() : text
}
