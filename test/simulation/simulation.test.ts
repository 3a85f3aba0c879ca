import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'

const SLOW = { timeout: 240_000 }
/** Each of these has found a fault. */
const FINDERS = [75, 152, 156, 344, 406, 961, 1832, 1872, 1908]

/** In a process of its own, since the simulation takes over the timers and the clock. */
async function simulate(...seeds) {
  const run = promisify(execFile)(process.execPath, ['test/simulation/run.ts', ...seeds.map(String)])
  const { stdout } = await run.catch((failure) => failure)
  return stdout.split('\n').filter((line) => line.startsWith('seed '))
}

test('simulated seasons keep every promise of the door', SLOW, async () => {
  const lines = await simulate('1-10', '2001-2005', '3001-3004', '4001-4004', ...FINDERS)
  expect(lines).toHaveLength(23 + FINDERS.length)
  expect(lines.filter((line) => !line.endsWith(' ok'))).toEqual([])
})

test('a seed replays exactly, whatever ran before it', SLOW, async () => {
  const [, afterAnother] = await simulate(11, 12)
  expect(await simulate(12)).toEqual([afterAnother])
})
