import * as fc from 'fast-check'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { Rotation } from '../../../renderer/kiosk/rotation.svelte.ts'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const stamped = async () => ({ uri: String(Date.now()) })

test('asks for a new code every rotateEvery seconds, and counts down to it', async () => {
  const ask = vi.fn(stamped)
  const rotation = new Rotation({ rotateEvery: 15, challengeLifetime: 120 }, ask)
  rotation.start()
  await vi.advanceTimersByTimeAsync(50_000)
  expect(ask).toHaveBeenCalledTimes(4)
  expect(rotation.secondsLeft).toBe(10)
})

test('never shows an expired code, whatever the settings and however the server fails', async () => {
  const seconds = fc.integer({ min: 1, max: 12 })
  await fc.assert(
    fc.asyncProperty(
      seconds,
      seconds,
      fc.array(fc.boolean()),
      async (rotateEvery, challengeLifetime, later) => {
        const answers = [true, ...later]
        const ask = () => (answers.shift() ? stamped() : Promise.reject(new Error('away')))
        const rotation = new Rotation({ rotateEvery, challengeLifetime }, ask)
        const stop = rotation.start()
        const ages = []
        for (let step = 0; step < 150; step++) {
          await vi.advanceTimersByTimeAsync(100)
          if (rotation.uri) ages.push(Date.now() - Number(rotation.uri))
        }
        stop()
        expect(ages).not.toEqual([])
        expect(Math.max(...ages)).toBeLessThan(1000 * challengeLifetime)
      },
    ),
    { numRuns: 30 },
  )
})

test('renews the code when the clock is set back', async () => {
  const rotation = new Rotation({ rotateEvery: 15, challengeLifetime: 120 }, stamped)
  rotation.start()
  await vi.advanceTimersByTimeAsync(1000)
  vi.setSystemTime(Date.now() - 3_600_000)
  await vi.advanceTimersByTimeAsync(250)
  expect(rotation.uri).toBe(String(Date.now()))
})
