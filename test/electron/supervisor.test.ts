import { once } from 'node:events'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { forkNodeServer } from '../../electron/launch/node-server.ts'
import { Supervisor } from '../../electron/launch/supervisor.ts'

const SCRIPT = join(import.meta.dirname, 'fixtures/scripted-server.mjs')
const PATIENT = { timeout: 30_000 }

/** Each start takes the next behaviour, and the last one repeats. */
function supervise(behaviours, timing = {}) {
  const starts = []
  const delays = []
  const server = new Supervisor(
    (previousUrl) => {
      const child = forkNodeServer(SCRIPT, [behaviours[starts.length] ?? behaviours.at(-1)])
      const start = { child, previousUrl, exited: false, kill: vi.spyOn(child, 'kill') }
      child.onExit(() => (start.exited = true))
      starts.push(start)
      return child
    },
    { firstDelayMs: 1, maxDelayMs: 8, stopWithinMs: 30_000, ...timing },
  )
  server.on('restarting', (delay) => delays.push(delay))
  onTestFinished(() => server.stop())
  server.start()
  return { server, starts, delays }
}

test('reports the link, and stops the server without killing it', async () => {
  const { server, starts, delays } = supervise(['serve'])
  expect(await once(server, 'ready')).toEqual(['http://127.0.0.1:4000/kiosk#link=x'])
  await server.stop()
  expect(starts).toMatchObject([{ exited: true }])
  expect(starts[0].kill).not.toHaveBeenCalled()
  expect(delays).toEqual([])
})

test('follows a change of the public address', async () => {
  const { server } = supervise(['serve-then-move'])
  await expect.poll(() => server.address?.publicUrl, PATIENT).toBe('http://b.test')
})

test('backs off up to a limit, counts as down meanwhile, and recovers on the same address', async () => {
  const { server, starts, delays } = supervise(['serve-then-crash', ...Array(5).fill('crash'), 'serve'])
  const down = []
  server.on('restarting', () => down.push(server.down))
  await once(server, 'ready')
  await once(server, 'ready')
  expect(delays).toEqual([1, 2, 4, 8, 8, 8])
  expect(down).toEqual([false, false, false, false, true, true])
  expect(server.down).toBe(false)
  expect(starts.at(-1).previousUrl).toBe('http://127.0.0.1:4000')
})

test.each([
  [0, [1, 2, 1]],
  [3_600_000, [1, 2, 4]],
])('only a stable run resets the back-off (stable after %i ms)', async (stableAfterMs, expected) => {
  const { delays } = supervise(['crash', 'crash', 'serve-then-crash', 'serve'], { stableAfterMs })
  await expect.poll(() => delays, PATIENT).toEqual(expected)
})

test('kills a server that hangs before it is ready, and starts another', async () => {
  const { server, starts } = supervise(['hang'], { readyWithinMs: 500, stopWithinMs: 1 })
  await once(server, 'restarting')
  expect(starts[0].kill).toHaveBeenCalled()
  await expect.poll(() => starts.length, PATIENT).toBeGreaterThan(1)
})

test('gives a server that waits for a person all the time that it needs', async () => {
  const { server, starts } = supervise(['hang'], { readyWithinMs: 20, stopWithinMs: 1 })
  const [{ child, kill }] = starts
  child.isWaiting = vi.fn(() => true)
  await expect.poll(() => child.isWaiting.mock.calls.length, PATIENT).toBeGreaterThan(6)
  expect(kill).not.toHaveBeenCalled()
  child.isWaiting.mockReturnValue(false)
  await once(server, 'restarting')
  expect(kill).toHaveBeenCalled()
})

test('a server is replaced by one other, ready or not, also when asked twice', async () => {
  const { server, starts } = supervise(['serve'])
  for (const count of [2, 3]) {
    server.replace()
    server.replace()
    await once(server, 'ready')
    expect(starts.map(({ exited }) => exited)).toEqual([...Array(count - 1).fill(true), false])
  }
  expect(starts[1].kill).not.toHaveBeenCalled()
})

test('kills a server that does not stop when asked', async () => {
  const { server, starts } = supervise(['serve-then-hang'], { stopWithinMs: 50 })
  await once(server, 'ready')
  await server.stop()
  expect(starts[0].kill).toHaveBeenCalled()
  expect(starts[0].exited).toBe(true)
})

test('does not try again after a refusal', async () => {
  const { server, starts, delays } = supervise(['refuse'])
  expect(await once(server, 'gaveUp')).toEqual(['Port 4000 is busy.', true, undefined])
  await expect.poll(() => starts[0].exited, PATIENT).toBe(true)
  expect(delays).toEqual([])
  expect(server.down).toBe(true)
})

test('gives up on a server that has never run', async () => {
  const { server, starts } = supervise(['crash'])
  expect(await once(server, 'gaveUp')).toEqual([
    'The server failed to start 5 times in a row.',
    false,
    undefined,
  ])
  expect(starts).toHaveLength(5)
})

test('a stop cancels a pending restart', async () => {
  const { server, starts } = supervise(['crash'])
  await once(server, 'restarting')
  await server.stop()
  await new Promise((later) => setTimeout(later, 50))
  expect(starts).toHaveLength(1)
})
