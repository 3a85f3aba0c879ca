import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Language } from '../shared/base/languages.ts'
import type { Message } from '../shared/base/messages.ts'

/** The folders of `messages/` whose text a page fetches in the one language that it shows. */
const ON_PAGES = ['guests', 'kiosk', 'self', 'asking', 'wallet', 'login']

/** The folders of `messages/` that guests read. They come in every language, and all others in the staff's four. */
export const GUEST_AREAS = [...ON_PAGES, 'tickets']

function catalogue(area: string, language: Language): Record<string, Message> {
  const file = join(import.meta.dirname, '../messages', area, `${language}.json`)
  return existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as Record<string, Message>) : {}
}

/** English stands in for what is not translated yet. */
export function guestMessages(language: Language, areas = ON_PAGES): Record<string, Message> {
  const catalogues = areas.flatMap((area) => [catalogue(area, 'en'), catalogue(area, language)])
  return Object.fromEntries(catalogues.flatMap((messages) => Object.entries(messages)))
}
