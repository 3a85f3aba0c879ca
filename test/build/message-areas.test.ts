import { writeFileSync } from 'node:fs'
import { mkdtemp, rm } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { svelte } from '@sveltejs/vite-plugin-svelte'
import { build } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { areasNamedIn, messageAreas } from '../../build/message-areas.ts'
import settings from '../../messages/project.inlang/settings.json' with { type: 'json' }

const COMPILED = resolve('renderer/ui/paraglide')
// Node loads these large modules much faster than the test runner does.
const load = createRequire(import.meta.url)
const { m } = load(join(COMPILED, 'messages.js'))

async function messagesFor(words) {
  const outDir = await mkdtemp(join(tmpdir(), 'gatehouse-'))
  onTestFinished(() => rm(outDir, { recursive: true }))
  const entry = join(outDir, 'page.js')
  writeFileSync(
    entry,
    `import { m } from './paraglide/messages.js'\nexport { m }\nexport { guestText } from ${JSON.stringify(join(COMPILED, '../guest-text.svelte.ts'))}\n// ${words}`,
  )
  await build({
    configFile: false,
    logLevel: 'error',
    plugins: [messageAreas(COMPILED, settings.locales), svelte({ configFile: false })],
    build: { outDir, minify: false, emptyOutDir: false, lib: { entry, formats: ['cjs'], fileName: 'built' } },
  })
  return load(join(outDir, 'built.cjs'))
}

function everyText(messages, locale) {
  const inputs = [1, 2].map((count) => new Proxy({}, { get: () => count }))
  return Object.fromEntries(
    Object.keys(messages).map((key) => [key, inputs.map((each) => messages[key](each, { locale }))]),
  )
}

test('pages get the same texts that Paraglide compiled, in every language', async () => {
  const page = await messagesFor(Object.keys(m).join(' '))
  for (const locale of settings.locales) {
    page.guestText.use(await page.guestText.fetch(locale))
    expect(everyText(page.m, locale)).toEqual(everyText(m, locale))
  }
})

test('a file gets the areas that it names, and no other', () => {
  const areas = ['desk', 'mail', 'wallet']
  expect(areasNamedIn("m.desk_title(); m[`wallet_${problem}`](); open('mail')", areas)).toEqual([
    'desk',
    'wallet',
  ])
  expect(areasNamedIn("type Area = 'mail'; m[`${area}_error_${code}`]()", areas)).toEqual(['mail'])
})
