import type { Language } from '../../../shared/base/languages.ts'

export interface Layout {
  /** What its key shows. */
  label: string
  rows: string[]
}

const QWERTY = ['qwertyuiop', 'asdfghjkl', 'zxcvbnm']
const LATIN_ROWS: Partial<Record<Language, string[]>> = {
  de: ['qwertzuiopü', 'asdfghjklöä', 'yxcvbnmß'],
  fr: ['azertyuiop', 'qsdfghjklm', 'wxcvbnéèàç'],
  es: ['qwertyuiop', 'asdfghjklñ', 'zxcvbnm'],
  tr: ['qwertyuıopğü', 'asdfghjklşi', 'zxcvbnmöç'],
}
/** A name needs none of these, but an answer to a question may. */
const ACCENTS = { label: 'áéñ', rows: ['áàâãäąçćéèêë', 'ęğíìîïıłñńóò', 'ôõöśşßúùûüźż'] }
/** The Ukrainian layout, and the letters that Russian names add. */
const CYRILLIC = { label: 'абв', rows: ['йцукенгшщзхї', 'фівапролджєґ', 'ячсмитьбюыэъ'] }
const ARABIC = { label: 'أ ب ج', rows: ['ضصثقفغعهخحجد', 'شسيبلاتنمكطذ', 'ئءؤرىةوزظأإآ'] }
const OWN_SCRIPT: Partial<Record<Language, Layout>> = { uk: CYRILLIC, ar: ARABIC }

/** The first is shown first. Any guest can reach all, since the list may have their name in another script. */
export function layoutsFor(language: Language, latinFirst = false): Layout[] {
  const latin = { label: 'abc', rows: LATIN_ROWS[language] ?? QWERTY }
  const own = OWN_SCRIPT[language] ?? latin
  return [...new Set([latinFirst ? latin : own, own, latin, ACCENTS, CYRILLIC, ARABIC])]
}
