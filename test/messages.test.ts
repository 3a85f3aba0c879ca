import { globSync, readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { GUEST_AREAS } from '../build/guest-areas.ts'
import { LANGUAGES, STAFF_LANGUAGES } from '../shared/base/languages.ts'

const cwd = join(import.meta.dirname, '..')
const read = (path) => readFileSync(join(cwd, path), 'utf8')
const areas = [...new Set(globSync('messages/*/*.json', { cwd }).map(dirname))].filter(
  (folder) => !folder.endsWith('.inlang'),
)

const entriesOf = (area, language) =>
  Object.entries(JSON.parse(read(`${area}/${language}.json`))).filter(([key]) => key !== '$schema')
const keysOf = (area) => entriesOf(area, 'en').map(([key]) => key)

/** A message is a text, or variants of one. */
const textsOf = (message) =>
  typeof message === 'string' ? [message] : message.flatMap(({ match }) => Object.values(match))

function placeholders(area, language) {
  return Object.fromEntries(
    entriesOf(area, language).map(([key, message]) => {
      const texts = textsOf(message)
      expect(texts, key).not.toContain('')
      return [key, new Set(texts.join().match(/\{\w+\}/g))]
    }),
  )
}

const source = globSync(['renderer/**/*.{ts,svelte}', 'server/tickets/**/*.ts', 'server/hosts/*.ts'], { cwd })
  .filter((path) => !path.includes('paraglide'))
  .map(read)
  .join('\n')
const named = new Set(source.match(/\w+/g))
/** Keys built in a template, such as `wallet_${problem}_title`. One with no word of its own would match any key. */
const built = [...source.matchAll(/`((?:\w|\$\{[^}`]+\})+)`/g)]
  .map(([, template]) => template.split(/\$\{[^}]+\}/))
  .filter((fixed) => fixed.length > 1 && /[a-z]_/.test(fixed.join()))
  .map((fixed) => new RegExp(`^${fixed.join('\\w+')}$`))

describe.each(areas)('%s', (area) => {
  const languages = GUEST_AREAS.includes(basename(area)) ? LANGUAGES : STAFF_LANGUAGES

  test('has a catalogue for each of its languages, and no other', () => {
    const files = globSync('*.json', { cwd: join(cwd, area) })
    expect(files.map((file) => basename(file, '.json')).sort()).toEqual([...languages].sort())
  })

  test.each(languages.filter((language) => language !== 'en'))(
    '%s has the keys and placeholders of English',
    (language) => expect(placeholders(area, language)).toEqual(placeholders(area, 'en')),
  )

  test('every key is used', () => {
    expect(keysOf(area).filter((key) => !named.has(key) && !built.some((form) => form.test(key)))).toEqual([])
  })
})

test('the wallet and the login button name no staff text', () => {
  const words = globSync('renderer/{wallet,login-button}/**/*.{ts,svelte}', { cwd }).flatMap(
    (path) => read(path).match(/(?<=\bm\.)\w+/g) ?? [],
  )
  const forGuests = new Set(GUEST_AREAS.flatMap((area) => keysOf(`messages/${area}`)))
  expect(words).toContain('wallet_add')
  expect(words.filter((key) => !forGuests.has(key))).toEqual([])
})

test('no key stands in two areas', () => {
  const keys = areas.flatMap(keysOf)
  expect(keys).toContain('product_name')
  expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([])
})

test('every area and language is compiled', () => {
  const settings = JSON.parse(read('messages/project.inlang/settings.json'))
  const compiled = settings['plugin.inlang.messageFormat'].pathPattern.map((path) =>
    join('messages', dirname(path)),
  )
  expect(compiled).toEqual(expect.arrayContaining(areas))
  expect(settings.locales).toEqual(STAFF_LANGUAGES)
})
