import {
  bestLanguage,
  directionOf,
  type Language,
  LANGUAGES,
  STAFF_LANGUAGES,
} from '../../shared/base/languages.ts'
import { recall, remember } from './browser-storage.ts'
import { lendFontsIfNeeded } from './guest-fonts.ts'
import { guestText } from './guest-text.svelte.ts'
import { type Locale, overwriteGetLocale } from './paraglide/runtime.js'

const KEY = 'gatehouse.language'

/** The page's language. Messages follow it live, as soon as its text has arrived. */
class PageLanguage {
  #offered: readonly Language[] = STAFF_LANGUAGES
  #current = $state(this.#preferred())
  #venue?: Language
  #guest?: Language
  #changes = 0
  /** The kiosk's screen speaks the venue's language, whatever its browser prefers. */
  followsVenue = $state(false)

  get current(): Language {
    return this.#current
  }

  get offered(): readonly Language[] {
    return this.#offered
  }

  /** For a page that guests read. Called before `start`. */
  offerAll(): void {
    this.#offered = LANGUAGES
  }

  async start(): Promise<void> {
    if (!(await this.#show(this.#venue ?? this.#preferred())))
      this.#turnTo(guestText.language ?? this.#current)
  }

  /** Remembered in this browser. False if the language's text cannot be fetched. */
  async pick(language: Language): Promise<boolean> {
    const isShown = await this.#show(language)
    if (isShown) remember(KEY, language)
    return isShown
  }

  followVenue(language: Language): void {
    this.#venue = language
    if (!this.#guest && language !== this.#current) void this.#show(language)
  }

  /** One guest's choice on the kiosk screen. Without a language, the screen goes back to the venue's. */
  async showForGuest(language?: Language): Promise<void> {
    this.#guest = language
    await this.#show(language ?? this.#venue ?? this.#current)
  }

  #preferred(): Language {
    return bestLanguage([String(recall(KEY)), ...navigator.languages], this.#offered)
  }

  async #show(language: Language): Promise<boolean> {
    const change = ++this.#changes
    const text = await guestText.fetch(language)
    // Of two quick choices the later one counts, even if its text arrives first.
    if (text && (change === this.#changes || !guestText.language)) {
      guestText.use(text)
      this.#turnTo(language)
    }
    return !!text
  }

  #turnTo(language: Language): void {
    document.documentElement.lang = this.#current = language
    document.documentElement.dir = directionOf(language)
    lendFontsIfNeeded(language)
  }
}

export const language = new PageLanguage()
// Dates and numbers follow any language. Staff text is English in those that it lacks.
overwriteGetLocale(() => language.current as Locale)
