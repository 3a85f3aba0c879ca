import { existsSync, globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { MANUAL_TEMPLATE, manualPages } from '../../build/manual.ts'
import { manualPath, TAB_MANUAL } from '../../renderer/admin/addresses.ts'

const ROOT = join(import.meta.dirname, '../..')
const read = (file) => readFileSync(join(ROOT, file), 'utf8')
const pages = manualPages(join(ROOT, 'docs'), read(`renderer/${MANUAL_TEMPLATE}`))

function leadsSomewhere(address, from = 'index.html') {
  const { pathname, hash } = new URL(address, `http://kiosk.test/manual/${from}`)
  const file = pathname.replace('/manual/', '')
  if (file.startsWith('pictures/')) return existsSync(join(ROOT, 'docs', file))
  return pages.has(file) && (!hash || pages.get(file).includes(` id="${hash.slice(1)}"`))
}

test('every admin page links to a page of the manual, and to a heading that it has', () => {
  const sections = globSync('renderer/admin/*/section.ts', { cwd: ROOT })
  const places = sections.map((file) => /manual: '(.+#.+)'/.exec(read(file))?.[1] ?? file)
  expect(sections.length).toBeGreaterThan(20)
  expect(
    [...places, ...Object.values(TAB_MANUAL)].filter((place) => !leadsSomewhere(manualPath(place))),
  ).toEqual([])
})

test('the served manual has every page and picture that it links to', () => {
  const links = [...pages].flatMap(([name, html]) =>
    [...html.slice(html.indexOf('<main>')).matchAll(/<(?:a href|img src)="(?!https?:|mailto:)([^"]+)"/g)].map(
      ([, address]) => [address, name],
    ),
  )
  expect(links).toContainEqual(['pictures/setup.png', 'first-event.html'])
  expect(links.filter(([address, name]) => !leadsSomewhere(address, name))).toEqual([])
})

test('a page has its title, its tables, and its place among the contents', () => {
  const html = pages.get('at-the-door.html')
  expect(html).toContain('<title>At the door · Gatehouse</title>')
  expect(html).toContain('<table>')
  expect(html).toContain('<a href="at-the-door.html" aria-current="page">At the door</a>')
})
