import { expect, test } from 'vitest'
import { isLineNoise, MAX_WAITING, ReadQueue } from '../../../server/scanners/read-queue.ts'

test('a flood is cut to its newest reads, and another scanner does not wait for it', async () => {
  const handled = []
  const queue = new ReadQueue((_, { text }) => handled.push(text), expect.unreachable)
  for (let count = 1; count <= 5000; count++) queue.add({ id: 'noisy' }, { text: count })
  queue.add({ id: 'calm' }, { text: 'guest' })
  await expect.poll(() => handled.at(-1)).toBe(5000)
  expect(handled).toHaveLength(MAX_WAITING + 1)
  expect(handled[1]).toBe('guest')
})

test('a read that throws is logged without its text, and the next is handled', async () => {
  const [handled, logged] = [[], []]
  const queue = new ReadQueue(
    (_, { text }) => handled.push(JSON.parse(text)),
    (line) => logged.push(line),
  )
  for (const text of ['secret', '1']) queue.add({ id: 'a' }, { text })
  await expect.poll(() => handled).toEqual([1])
  expect(logged).toEqual([expect.not.stringContaining('secret')])
})

test('garbage is noise, and a framed or accented code is not', () => {
  expect(['\0', '\uFFFD\uFFFDx\u0001a'].map(isLineNoise)).toEqual([true, true])
  expect(['\u00027\u0003\r\n', 'Zoë', '0104\u001d2112'].map(isLineNoise)).toEqual([false, false, false])
})

test('a scanner’s read waits for the verdict of the one before it, and another scanner’s does not', async () => {
  const handled = []
  const slow = Promise.withResolvers()
  const queue = new ReadQueue(
    (_, { text }) => handled.push(text) && text === 'slow' && slow.promise,
    expect.unreachable,
  )
  for (const text of ['slow', 'next']) queue.add({ id: 'a' }, { text })
  for (const text of ['one', 'two']) queue.add({ id: 'b' }, { text })
  await expect.poll(() => handled).toEqual(['slow', 'one', 'two'])
  slow.resolve()
  await expect.poll(() => handled.at(-1)).toBe('next')
})
