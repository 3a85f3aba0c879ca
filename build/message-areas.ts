// Pages look messages up by computed keys, so a bundler would keep them all. This gives each file the areas that it
// names instead: `desk_${state}` brings every message whose key starts with `desk_`. What guests read is apart:
// one file for each language, which a page fetches when it shows that language.
import { hash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Plugin } from 'vite'
import { LANGUAGES } from '../shared/base/languages.ts'
import { guestMessages } from './guest-areas.ts'

const IMPORT = /import \{ m \} from '[^']*\/paraglide\/messages\.js'/
const CATALOGUE = 'virtual:messages'
const RENAMING = /^export \{ (\w+) as "(.+)" \}/gm
const PLAIN_TEXT = /^[^\n]*\(\) => \{\s*return \/\*\*[^*]*\*\/ \((`[^`$]*`)\)\s*\}$/

/** The code of each message in a module that Paraglide compiled. A message without inputs is only its text. */
function compiledMessages(module: string): Map<string, string> {
  const declarations = module.matchAll(/^export const (\w+) = ([^]*?\});$(?=\s*(?:^export |(?![^])))/gm)
  const messages = new Map(
    [...declarations].map(([, key = '', code = '']) => [key, PLAIN_TEXT.exec(code)?.[1] ?? code]),
  )
  if (messages.size !== module.match(/^export const /gm)?.length) {
    throw new Error('The compiled messages are not laid out as expected.')
  }
  return messages
}

/** Where a key starts with a variable, as in `${area}_error`, the file names its areas in quotes. */
export function areasNamedIn(source: string, areas: string[]): string[] {
  const computesArea = /`\$\{[^}]+\}_/.test(source)
  return areas.filter(
    (area) => new RegExp(`\\b${area}_`).test(source) || (computesArea && source.includes(`'${area}'`)),
  )
}

const areaOf = (key: string): string => key.split('_')[0] ?? key

/** `locales` starts with the one that stands in for a missing translation. */
export function messageAreas(folder: string, locales: string[]): Plugin {
  const moduleOf = (name: string): string => JSON.stringify(join(folder, name))
  const read = (name: string): string => readFileSync(join(folder, 'messages', `${name}.js`), 'utf8')
  const compiled = locales.map((locale) => compiledMessages(read(locale)))
  // A key with capitals is compiled under another name.
  const renamed = new Map([...read('_index').matchAll(RENAMING)].map(([, name, key]) => [name, key]))
  const forGuests = new Set(Object.keys(guestMessages('en')))
  const keys = [...(compiled[0]?.keys() ?? [])].filter((key) => !forGuests.has(renamed.get(key) ?? key))
  const areas = [...new Set(keys.map(areaOf))]

  const texts = new Map(LANGUAGES.map((one) => [`text-${one}`, JSON.stringify(guestMessages(one))]))
  const sources = LANGUAGES.map((one) => {
    const version = hash('sha256', texts.get(`text-${one}`) ?? '').slice(0, 12)
    return `${one}: { version: '${version}', load: () => import('${CATALOGUE}/text-${one}') }`
  })

  const catalogue = `
    import { guestText } from ${moduleOf('../guest-text.svelte.ts')}
    import { getLocale } from ${moduleOf('runtime.js')}
    guestText.sources = { ${sources.join(', ')} }
    export const m = {}
    for (const key of ${JSON.stringify([...forGuests])}) m[key] = (inputs) => guestText.say(key, inputs)
    export function add(messages) {
      for (const [key, forms] of Object.entries(messages)) {
        m[key] = (inputs = {}, options = {}) => {
          const form = forms[${JSON.stringify(locales)}.indexOf(options.locale ?? getLocale())] ?? forms[0]
          return typeof form === 'string' ? form : form(inputs)
        }
      }
    }`

  function areaModule(area: string): string {
    const entries = keys
      .filter((key) => areaOf(key) === area)
      .map((key) => {
        const name = renamed.get(key) ?? key
        const forms = compiled.map((messages) => messages.get(key) ?? 'null')
        return `'${name}': [${forms.join(', ')}]`
      })
    return `
      import * as __paraglideRegistry from ${moduleOf('registry.js')}
      import { add } from '${CATALOGUE}'
      add({ ${entries.join(',\n')} })`
  }

  return {
    name: 'message-areas',
    enforce: 'pre',
    transform: {
      filter: { code: IMPORT },
      handler(source, id) {
        // The wallet shows no staff text, and a key that guests read brings none.
        const rest = id.includes('/renderer/wallet/')
          ? ''
          : source.replace(/\bm\.(\w+)/g, (use, key: string) => (forGuests.has(key) ? '' : use))
        const imports = areasNamedIn(rest, areas).map((area) => `import '${CATALOGUE}/${area}'; `)
        return source.replace(IMPORT, `${imports.join('')}import { m } from '${CATALOGUE}'`)
      },
    },
    resolveId: { filter: { id: new RegExp(`^${CATALOGUE}`) }, handler: (id) => `\0${id}` },
    load: {
      filter: { id: new RegExp(CATALOGUE) },
      handler(id) {
        const [, area] = id.split('/')
        if (!area) return catalogue
        return texts.has(area) ? `export default ${texts.get(area)}` : areaModule(area)
      },
    },
  }
}
