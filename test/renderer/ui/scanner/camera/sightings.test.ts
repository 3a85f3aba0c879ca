import { expect, test } from 'vitest'
import { GONE, Sightings } from '../../../../../renderer/ui/scanner/camera/sightings.ts'

function watch(frames, everyMs = 100) {
  const sightings = new Sightings()
  return frames.flatMap((texts, index) => sightings.arrivals(texts, index * everyMs))
}
const times = (count, texts) => Array(count).fill(texts)

test('a code is one scan until it has left, and the next one need not wait', () => {
  const blurred = [...times(50, ['A']), ...times(10, []), ['A', 'B']]
  expect(watch(blurred)).toEqual(['A', 'B'])
  expect(watch([['A'], ...times(GONE.ms / 100, []), ['A']])).toEqual(['A', 'A'])
})

test('one missed frame on a slow machine is not leaving', () => {
  expect(watch([['A'], [], ['A']], 2 * GONE.ms)).toEqual(['A'])
})

test('a rotating code that changes in view is one scan', () => {
  const rotating = (pass, moment) => `GH2${pass.repeat(46)}`.padEnd(317, moment)
  const codes = [rotating('A', '2'), rotating('A', '3'), rotating('B', '3')]
  expect(watch(codes.map((code) => [code]))).toEqual([codes[0], codes[2]])
})

test('a door’s own QR code is no scan', () => {
  expect(watch([['openid4vp://?client_id=x&request_uri=http%3A%2F%2Fdoor.test', 'A']])).toEqual(['A'])
})
