import { existsSync, globSync, readFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { expect, test } from 'vitest'

const ROOT = join(import.meta.dirname, '../..')
const INDEX = join(ROOT, 'docs/README.md')
const MANUAL = globSync('docs/**/*.md', { cwd: ROOT }).map((page) => join(ROOT, page))
const ROOT_PAGES = globSync('*.md', { cwd: ROOT }).map((page) => join(ROOT, page))

const proseOf = (page) => readFileSync(page, 'utf8').replace(/^```[^]*?^```/gm, '')

function linksOf(page) {
  return [...proseOf(page).matchAll(/\]\((?![a-z]+:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
    target: path ? join(dirname(page), path) : page,
    anchor,
  }))
}

/** As GitHub makes them. */
function anchorsOf(page) {
  return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  )
}

test('every link leads to a file, and to a heading that it has', () => {
  const broken = [...ROOT_PAGES, ...MANUAL].flatMap((page) =>
    linksOf(page)
      .filter(({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)))
      .map(({ target, anchor = '' }) => `${relative(ROOT, page)}: ${relative(ROOT, target)}#${anchor}`),
  )
  expect(broken).toEqual([])
})

test('the index lists every page', () => {
  const listed = [INDEX, ...linksOf(INDEX).map(({ target }) => target)]
  expect(MANUAL).toContain(INDEX)
  expect(MANUAL.filter((page) => !listed.includes(page))).toEqual([])
})
