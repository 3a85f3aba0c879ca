import de from '../../messages/tickets/de.json' with { type: 'json' }
import en from '../../messages/tickets/en.json' with { type: 'json' }
import es from '../../messages/tickets/es.json' with { type: 'json' }
import fr from '../../messages/tickets/fr.json' with { type: 'json' }
import type { Language } from '../../shared/base/languages.ts'
import { formatMessage } from '../../shared/base/messages.ts'

const CATALOGUES: Partial<Record<Language, typeof en>> = { en, de, fr, es }

export type Translate = (key: keyof typeof en, inputs?: Record<string, string>) => string

/** The text that guests read in mails, on paper and in a phone's wallet. */
export function translator(language: Language): Translate {
  return (key, inputs) => formatMessage((CATALOGUES[language] ?? en)[key], language, inputs)
}
