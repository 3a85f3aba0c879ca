import ar from '../../messages/tickets/ar.json' with { type: 'json' }
import de from '../../messages/tickets/de.json' with { type: 'json' }
import en from '../../messages/tickets/en.json' with { type: 'json' }
import es from '../../messages/tickets/es.json' with { type: 'json' }
import fr from '../../messages/tickets/fr.json' with { type: 'json' }
import it from '../../messages/tickets/it.json' with { type: 'json' }
import nl from '../../messages/tickets/nl.json' with { type: 'json' }
import pl from '../../messages/tickets/pl.json' with { type: 'json' }
import pt from '../../messages/tickets/pt.json' with { type: 'json' }
import tr from '../../messages/tickets/tr.json' with { type: 'json' }
import uk from '../../messages/tickets/uk.json' with { type: 'json' }
import zh from '../../messages/tickets/zh.json' with { type: 'json' }
import type { Language } from '../../shared/base/languages.ts'
import { formatMessage } from '../../shared/base/messages.ts'

const CATALOGUES: Record<Language, typeof en> = { en, de, fr, es, it, nl, pl, pt, tr, uk, ar, zh }

export type Translate = (key: keyof typeof en, inputs?: Record<string, string>) => string

/** The text that guests read in mails, on paper and in a phone's wallet. */
export function translator(language: Language): Translate {
  return (key, inputs) => formatMessage(CATALOGUES[language][key], language, inputs)
}
