import { existsSync, readFileSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { hasDisplay } from '../../shared/launch/desktop.ts'
import { obtainElectron } from '../../build/electron-binary.ts'
import { folderWith } from './folder.ts'

/** A stand-in for the package, whose installer downloads nothing. */
function electronPackage(installer) {
  const root = folderWith({
    'package.json': { type: 'commonjs' },
    'install.js': `const fs = require('fs'); process.chdir(__dirname); fs.appendFileSync('runs', '.'); ${installer}`,
  })
  const failureFile = join(root, 'state/failed')
  return {
    root,
    failureFile,
    obtain: (firstByteMs = 30_000) => obtainElectron(root, failureFile, { firstByteMs, nextByteMs: 30_000 }),
    runs: () => readFileSync(join(root, 'runs'), 'utf8').length,
  }
}

test('the binary is installed once', async () => {
  const { root, obtain, runs } = electronPackage(
    "fs.mkdirSync('dist'); fs.writeFileSync('dist/electron', 'x'); fs.writeFileSync('path.txt', 'electron')",
  )
  expect([await obtain(), await obtain()]).toEqual(Array(2).fill(join(root, 'dist/electron')))
  expect(runs()).toBe(1)
})

test('a failure is not repeated until a day has passed', async () => {
  const { obtain, runs, failureFile } = electronPackage('process.exit(1)')
  expect([await obtain(), await obtain(), runs()]).toEqual([undefined, undefined, 1])
  const yesterday = new Date(Date.now() - 25 * 3_600_000)
  utimesSync(failureFile, yesterday, yesterday)
  expect([await obtain(), runs()]).toEqual([undefined, 2])
})

test('a download that gets no answer is ended', async () => {
  const { obtain, failureFile } = electronPackage('setTimeout(() => {}, 120_000)')
  expect(await obtain(100)).toBeUndefined()
  expect(existsSync(failureFile)).toBe(true)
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
