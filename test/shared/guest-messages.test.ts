import { expect, test } from 'vitest'
import { bestLanguage, STAFF_LANGUAGES } from '../../shared/base/languages.ts'
import { formatMessage } from '../../shared/base/messages.ts'

const forms = ['zero', 'one', 'two', 'few', 'many', '*']
const plural = [
  {
    declarations: ['input count', 'local countPlural = count: plural'],
    match: Object.fromEntries(forms.map((form) => [`countPlural=${form}`, form])),
  },
]

test('a plural takes the form of its language', () => {
  const formsOf = (language, counts) => counts.map((count) => formatMessage(plural, language, { count }))
  expect(formsOf('ar', [0, 1, 2, 3, 11, 100])).toEqual(forms)
  expect(formsOf('pl', [1, 22, 25])).toEqual(['one', 'few', 'many'])
  expect(formsOf('zh', [1])).toEqual(['*'])
})

test('an input stays text, and is isolated in Arabic alone', () => {
  expect(formatMessage('Hello {name}', 'en', { name: '$& {name}' })).toBe('Hello $& {name}')
  expect(formatMessage('مرحبًا {name}', 'ar', { name: 'Ada' })).toBe('مرحبًا \u2068Ada\u2069')
})

test('staff get the first of their wishes that their pages come in', () => {
  expect(bestLanguage(['ja', 'pt-BR', 'de'])).toBe('pt')
  expect(bestLanguage(['ja', 'pt-BR', 'de'], STAFF_LANGUAGES)).toBe('de')
  expect(bestLanguage(['ja'])).toBe('en')
})
