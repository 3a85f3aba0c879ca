import de from '../../messages/hosts/de.json' with { type: 'json' }
import en from '../../messages/hosts/en.json' with { type: 'json' }
import es from '../../messages/hosts/es.json' with { type: 'json' }
import fr from '../../messages/hosts/fr.json' with { type: 'json' }
import { DEFAULT_LANGUAGE, STAFF_LANGUAGES } from '../../shared/base/languages.ts'
import { formatMessage } from '../../shared/base/messages.ts'
import type { HostNotice } from '../../shared/hosts/hosts.ts'
import type { Mail } from '../tickets/mail/smtp.ts'

const CATALOGUES = { de, en, es, fr }

/** It gives the time of the arrival, because it may have waited for the internet. */
export function arrivalLetter(
  { guest, event, door, at, timeZone }: HostNotice,
  venue: { name: string; language: string },
): Pick<Mail, 'subject' | 'text'> {
  const language = STAFF_LANGUAGES.find((one) => one === venue.language) ?? DEFAULT_LANGUAGE
  const catalogue = CATALOGUES[language]
  const time = new Date(at).toLocaleTimeString(venue.language, { timeZone, timeStyle: 'short' })
  const filled = (text: string): string => formatMessage(text, language, { guest, time })
  const place = [event, door].filter(Boolean).join(' · ')
  return {
    subject: filled(catalogue.hosts_arrived),
    text: [`${filled(catalogue.hosts_letter)}\n${place}`, catalogue.hosts_letter_why, venue.name].join(
      '\n\n',
    ),
  }
}
