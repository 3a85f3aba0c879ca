import { existsSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { build } from '../../build/build.ts'
import { folderWith } from './folder.ts'

function project() {
  const root = folderWith({
    'package.json': { scripts: { 'build:copy': 'node copy.cjs' } },
    'copy.cjs': `const fs = require('fs')
      fs.appendFileSync('runs', '.')
      fs.cpSync('src', 'out', { recursive: true })
      process.exitCode = Number(fs.existsSync('broken'))`,
    'src/a': 'a',
    'src/b': 'b',
  })
  const at = (path) => join(root, path)
  const runsAfterBuild = async () => {
    await build(root, [{ name: 'copy', inputs: ['src/**'], outputs: ['out'] }])
    return readFileSync(at('runs'), 'utf8').length
  }
  return { at, runsAfterBuild }
}

test('a step runs again only when its sources or its output differ', async () => {
  const { at, runsAfterBuild } = project()
  expect(await runsAfterBuild()).toBe(1)
  utimesSync(at('src/a'), 1, 1)
  expect(await runsAfterBuild()).toBe(1)
  writeFileSync(at('src/a'), 'c')
  expect(await runsAfterBuild()).toBe(2)
  rmSync(at('out/a'))
  expect(await runsAfterBuild()).toBe(3)
  rmSync(at('src/b'))
  expect(await runsAfterBuild()).toBe(4)
  expect(existsSync(at('out/b'))).toBe(false)
})

test('a failed step is named, and does not count as built', async () => {
  const { at, runsAfterBuild } = project()
  writeFileSync(at('broken'), '')
  await expect(runsAfterBuild()).rejects.toThrow('build:copy')
  rmSync(at('broken'))
  expect(await runsAfterBuild()).toBe(2)
})
