import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { installedElectron, obtainElectron } from '../../build/electron-binary.ts'
import { hasDisplay } from '../../electron/launch/desktop.ts'
import { folderWith } from './folder.ts'

const UNPACK =
  "fs.mkdirSync('dist'); fs.writeFileSync('dist/electron', 'x'); fs.writeFileSync('path.txt', 'electron')"

/** A stand-in for the package, whose installer downloads nothing. */
function electronPackage(installer) {
  const root = folderWith({
    'package.json': { type: 'commonjs' },
    'install.js': `const fs = require('fs'); process.chdir(__dirname); fs.appendFileSync('runs', '.'); ${installer}`,
  })
  const end = new AbortController()
  onTestFinished(() => end.abort())
  return {
    root,
    obtain: (firstByteMs = 30_000) => obtainElectron(root, end.signal, { firstByteMs, nextByteMs: 30_000 }),
    runs: () => readFileSync(join(root, 'runs'), 'utf8').length,
  }
}

test('the binary is installed once', async () => {
  const { root, obtain, runs } = electronPackage(UNPACK)
  expect([await obtain(), await obtain()]).toEqual(Array(2).fill({ binary: join(root, 'dist/electron') }))
  expect(runs()).toBe(1)
})

test.each([
  ["new TypeError('fetch failed')", 'no connection to its server'],
  ["new Error('ENOSPC: no space left on device, write')", 'ENOSPC: no space left'],
])('a download that ends in %s says why, and the next start tries again', async (error, reason) => {
  const { obtain, runs } = electronPackage(`console.error(${error}.stack); process.exitCode = 1`)
  expect([await obtain(), await obtain()]).toEqual(
    Array(2).fill({ obstacle: expect.stringContaining(reason) }),
  )
  expect(runs()).toBe(2)
})

test('a download that is slow to begin holds up no start, and serves the next', async () => {
  const { root, obtain, runs } = electronPackage(
    `const wait = setInterval(() => { if (fs.existsSync('answer')) { clearInterval(wait); ${UNPACK} } }, 20)`,
  )
  expect(await obtain(100)).toEqual({ obstacle: expect.stringContaining('no data for 0.1 s') })
  writeFileSync(join(root, 'answer'), '')
  await expect.poll(() => installedElectron(root), { timeout: 30_000 }).toMatch(/electron$/)
  expect([await obtain(), runs()]).toEqual([{ binary: join(root, 'dist/electron') }, 1])
})

test.each([
  ['linux', {}, false],
  ['linux', { DISPLAY: ':0' }, true],
  ['linux', { WAYLAND_DISPLAY: 'wayland-0' }, true],
  ['win32', {}, true],
  ['darwin', { SSH_CONNECTION: 'x' }, false],
])('whether %s with %o has a display', (platform, env, expected) => {
  expect(hasDisplay(platform, env)).toBe(expected)
})
