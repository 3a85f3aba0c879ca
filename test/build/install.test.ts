import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { needsInstall } from '../../build/install.mjs'
import { findNode } from '../../build/runtime.mjs'
import { folderWith } from './folder.ts'

const a = { version: '1.0.0', integrity: 'sha512-a' }
const LOCK = {
  'package-lock.json': {
    packages: { '': {}, 'node_modules/a': a, 'node_modules/b': { ...a, optional: true } },
  },
}
const record = (entry) => ({ 'node_modules/.package-lock.json': { packages: { 'node_modules/a': entry } } })
const FILES = { 'node_modules/a/index.js': '' }

function borrower() {
  const root = folderWith(LOCK)
  symlinkSync(folderWith({}), join(root, 'node_modules'), 'junction')
  return root
}

test.each([
  ['a fresh clone', {}, true],
  ['an install that was cut short', FILES, true],
  ['a missing package', { ...FILES, ...record(undefined) }, true],
  ['a deleted package', record(a), true],
  ['another version', { ...FILES, ...record({ ...a, version: '0.9.0' }) }, true],
  ['a missing optional package', { ...FILES, ...record(a) }, false],
])('whether to install after %s', (_case, files, expected) => {
  expect(needsInstall(folderWith({ ...LOCK, ...files }))).toBe(expected)
})

test('a linked node_modules is never installed into', () => {
  expect(needsInstall(borrower())).toBe(false)
})

test("the user's own Node 24 serves where the package has no working binary", async () => {
  expect(await findNode(folderWith({ 'node_modules/node/bin/node': '' }))).toBe(process.execPath)
})

test('without any Node 24, the message says what to install', async () => {
  await expect(findNode(borrower(), [])).rejects.toThrow('Install Node 24')
})
