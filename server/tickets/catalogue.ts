import de from '../../messages/tickets/de.json' with { type: 'json' }
import en from '../../messages/tickets/en.json' with { type: 'json' }
import es from '../../messages/tickets/es.json' with { type: 'json' }
import fr from '../../messages/tickets/fr.json' with { type: 'json' }
import type { Language } from '../../shared/base/languages.ts'

const CATALOGUES: Record<Language, typeof en> = { en, de, fr, es }

export type Translate = (key: keyof typeof en, inputs?: Record<string, string>) => string

/** The text that guests read in mails, on paper and in a phone's wallet. */
export function translator(language: Language): Translate {
  return (key, inputs = {}) =>
    CATALOGUES[language][key].replace(
      /\{(\w+)\}/g,
      (placeholder, name: string) => inputs[name] ?? placeholder,
    )
}
