import { DEFAULT_LANGUAGE, type Language, LANGUAGES } from '../../shared/base/languages.ts'
import { recall, remember } from './browser-storage.ts'
import { overwriteGetLocale } from './paraglide/runtime.js'

const KEY = 'gatehouse.language'

function preferred(): Language {
  const wishes = [recall(KEY), ...navigator.languages.map((tag) => tag.toLowerCase().split('-')[0])]
  return wishes.flatMap((wish) => LANGUAGES.filter((known) => known === wish))[0] ?? DEFAULT_LANGUAGE
}

/** The page's language: the one picked in this browser, or else the browser's own. Messages follow it live. */
class PageLanguage {
  #current = $state(preferred())
  /** The kiosk's screen speaks the venue's language, and offers no choice. */
  followsVenue = $state(false)

  get current(): Language {
    return this.#current
  }

  show(language: Language): void {
    document.documentElement.lang = this.#current = language
  }

  pick(language: Language): void {
    remember(KEY, language)
    this.show(language)
  }
}

export const language = new PageLanguage()
overwriteGetLocale(() => language.current)
