/** What guests read comes in all of these. */
export const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pl', 'pt', 'tr', 'uk', 'ar', 'zh'] as const
export type Language = (typeof LANGUAGES)[number]

export const STAFF_LANGUAGES = ['en', 'de', 'fr', 'es'] as const satisfies Language[]

export const DEFAULT_LANGUAGE = 'en' satisfies Language

/** Each language is named in itself, so that its speakers can find it. */
export const LANGUAGE_NAMES: Record<Language, string> = {
  en: 'English',
  de: 'Deutsch',
  fr: 'Français',
  es: 'Español',
  it: 'Italiano',
  nl: 'Nederlands',
  pl: 'Polski',
  pt: 'Português',
  tr: 'Türkçe',
  uk: 'Українська',
  ar: 'العربية',
  zh: '简体中文',
}

export const directionOf = (language: Language): 'ltr' | 'rtl' => (language === 'ar' ? 'rtl' : 'ltr')

/** The first of someone's wishes, such as `pt-BR`, that is on offer. */
export function bestLanguage(
  wishes: readonly (string | null | undefined)[],
  offered: readonly Language[] = LANGUAGES,
): Language {
  const spoken = wishes.flatMap((wish) => offered.filter((one) => one === wish?.toLowerCase().split('-')[0]))
  return spoken[0] ?? DEFAULT_LANGUAGE
}
