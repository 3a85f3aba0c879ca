import type { FieldProblem } from '../../shared/base/fields.ts'
import { isObject } from '../../shared/base/json.ts'
import type { ApiError } from './api.ts'
import { m } from './paraglide/messages.js'
import { getLocale } from './paraglide/runtime.js'

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement

/** A name such as `opensAt` or `rules.entries`, which no screen shows. */
const API_NAME = /\b(?:[a-z]+[A-Z]\w+|rules\.\w+)\b/

/** What is wrong, as the rest of a sentence about the field. */
export function problemText({ code, limit = 0, message }: FieldProblem): string {
  // English can say more than that it is not valid.
  if (code === 'invalid' && getLocale() === 'en' && !API_NAME.test(message)) return message
  return m[`common_problem_${code}`]({ limit: limit.toLocaleString(getLocale()) })
}

function valueAt(sent: unknown, path: string[]): unknown {
  return path.reduce(
    (value, step) => (Array.isArray(value) ? value[Number(step)] : isObject(value) ? value[step] : undefined),
    sent,
  )
}

/** The control whose `name` is the start of the path or a step of it, or else the only one that holds the refused value. */
function controlOf({ field, code }: FieldProblem, sent: unknown, form: HTMLFormElement): Control | undefined {
  const controls = [...form.querySelectorAll<Control>('input, select, textarea')].filter(labelOf)
  const path = field.split('.')
  const starts = path.map((_, index) => path.slice(0, path.length - index).join('.'))
  for (const name of [...starts, ...path.toReversed()]) {
    const named = controls.filter((control) => control.name === name)
    if (named.length === 1) return named[0]
  }
  const value = valueAt(sent, path)
  if (typeof value !== 'string' && typeof value !== 'number') return undefined
  const holding = controls.filter((control) => control.value.trim() === String(value).trim())
  const candidates = code === 'required' ? holding.filter(({ required }) => required) : holding
  return candidates.length === 1 || code === 'required' ? candidates[0] : undefined
}

function labelOf(control: Control): string | undefined {
  return control.labels?.[0]?.textContent.trim()
}

/** Inside JSON that a person wrote, the path is their own. */
function placeIn({ name, value }: Control, field: string): string {
  const isInJson = name && field.startsWith(`${name}.`) && value.trimStart().startsWith('{')
  return isInJson ? ` (${field.slice(name.length + 1)})` : ''
}

/** A sentence for each refused field, under the label that the form gives it. */
export function fieldErrorText({ problems, sent }: ApiError, form?: HTMLFormElement): string {
  const sentences = problems.map((problem) => {
    const control = form && controlOf(problem, sent, form)
    const field = control ? labelOf(control) + placeIn(control, problem.field) : m.common_some_field()
    return m.common_field_problem({ field, problem: problemText(problem).replace(/\.$/, '') })
  })
  return [...new Set(sentences)].join(' ')
}

/** Takes the person to the first refused field and says why there, since the form's own notice may be far below. */
export function pointAtField(error: ApiError, form: HTMLFormElement): void {
  const problem = error.problems.find((one) => controlOf(one, error.sent, form))
  const control = problem && controlOf(problem, error.sent, form)
  if (!control) return
  control.closest('details')?.setAttribute('open', '')
  control.scrollIntoView({ block: 'center' })
  control.ariaInvalid = 'true'
  control.setCustomValidity(problemText(problem))
  control.reportValidity()

  // The remedy may lie in another field, so the mark must not outlast any edit.
  const marked = new AbortController()
  const unmark = (): void => {
    control.ariaInvalid = null
    control.setCustomValidity('')
    marked.abort()
  }
  for (const type of ['input', 'click'])
    form.addEventListener(type, unmark, { capture: true, signal: marked.signal })
}
