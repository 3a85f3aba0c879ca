import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { describeCrash, keepOpen } from '../../electron/launch/keep-open.ts'
import { folderWith } from '../build/folder.ts'

const CRASH = 'process.exit(70)'

/** Each start of the shell runs the next script, and the last one repeats. */
function keep(scripts, { launchMs = 3_600_000 } = {}) {
  const file = join(folderWith({ starts: '' }), 'starts')
  const code = `
    const [file, ...scripts] = process.argv.slice(1)
    fs.appendFileSync(file, process.env.GATEHOUSE_KEPT)
    eval(scripts[fs.statSync(file).size - 1] ?? scripts.at(-1))`
  const logged = []
  const shell = { program: process.execPath, args: ['-e', code, file, ...scripts], env: process.env }
  const outcome = keepOpen(shell, (line) => logged.push(line), { pauseMs: 1, launchMs })
  return { outcome, logged, starts: () => readFileSync(file, 'utf8').length }
}

test.each([0, 1])('a shell that is left with code %i stays closed', async (code) => {
  const { outcome, starts } = keep([`process.exit(${code})`])
  expect([await outcome, starts()]).toEqual([{ code }, 1])
})

test('a shell that has run is opened again after every crash', async () => {
  const { outcome, starts, logged } = keep([...Array(4).fill(CRASH), ''], { launchMs: 0 })
  expect([await outcome, starts()]).toEqual([{ code: 0 }, 5])
  expect(logged).toEqual(Array(4).fill('The window crashed (exit code 70). Opening it again.'))
})

test('a shell that never gets going is given up, with the cause', async () => {
  const { outcome, starts } = keep([CRASH])
  expect([await outcome, starts()]).toEqual([{ obstacle: 'it crashes as it starts, with exit code 70' }, 3])
})

test('so is one that is missing', async () => {
  const shell = { program: join(folderWith({}), 'none'), args: [], env: {} }
  const outcome = await keepOpen(shell, () => {}, { pauseMs: 1, launchMs: 3_600_000 })
  expect(outcome.obstacle).toContain('ENOENT')
})

test.each([
  [0x80000003, 'exit code 0x80000003'],
  [-1073741819, 'exit code 0xC0000005'],
  [127, 'exit code 127'],
  ['SIGTRAP', 'SIGTRAP'],
])('%s is a crash', (ending, text) => {
  expect(describeCrash(ending)).toBe(text)
})
