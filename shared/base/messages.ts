import { directionOf, type Language } from './languages.ts'

interface Variants {
  declarations: string[]
  match: Record<string, string>
}

/** An entry of a catalogue in `messages/`: a text, or its plural forms. */
export type Message = string | Variants[]
export type Inputs = Record<string, string | number>

function pluralForm({ declarations, match }: Variants, language: Language, inputs: Inputs): string {
  const [, selector, input = ''] = /local (\w+) = (\w+): plural/.exec(declarations.join()) ?? []
  const form = new Intl.PluralRules(language).select(Number(inputs[input]))
  return match[`${selector}=${form}`] ?? match[`${selector}=*`] ?? ''
}

/** In right-to-left text each input is isolated, so that a Latin name does not reorder the words around it. */
export function formatMessage(message: Message, language: Language, inputs: Inputs = {}): string {
  const text =
    typeof message === 'string' ? message : message.map((one) => pluralForm(one, language, inputs)).join('')
  return text.replace(/\{(\w+)\}/g, (placeholder, name: string) => {
    const value = String(inputs[name] ?? placeholder)
    return directionOf(language) === 'rtl' ? `\u2068${value}\u2069` : value
  })
}
