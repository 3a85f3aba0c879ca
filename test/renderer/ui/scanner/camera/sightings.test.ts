import { expect, test } from 'vitest'
import { GONE, Sightings } from '../../../../../renderer/ui/scanner/camera/sightings.ts'

const at = (text, offCentre) => ({ text, offCentre, isSure: offCentre < 0.2 })

function watch(frames, everyMs = 100) {
  const sightings = new Sightings()
  const found = (codes) => codes.map((code) => (typeof code === 'string' ? at(code, 0.05) : code))
  return frames.flatMap((codes, index) => sightings.arrival(found(codes), index * everyMs) ?? [])
}
const times = (count, codes) => Array(count).fill(codes)

test('a code is one scan until it has left, and the next one need not wait', () => {
  expect(watch([...times(50, ['A']), ...times(10, []), ['A'], ['B']])).toEqual(['A', 'B'])
  expect(watch([['A'], ...times(GONE.ms / 100, []), ['A']])).toEqual(['A', 'A'])
})

test('one missed frame on a slow machine is not leaving', () => {
  expect(watch([['A'], [], ['A']], 2 * GONE.ms)).toEqual(['A'])
})

test('of two codes the central one is scanned, and the other when the camera turns to it', () => {
  const both = [at('B', 0.4), 'A']
  const missingA = [[at('B', 0.4)], both, ...times(5, [at('B', 0.38)]), both]
  expect(watch(missingA)).toEqual(['A'])
  const turning = [0.1, 0.19, 0.3].map((moved) => [at('A', moved), at('B', 0.4 - moved)])
  expect(watch([...missingA, ...turning, both])).toEqual(['A', 'B'])
})

test('a code at the edge is scanned when it is seen again, and alone', () => {
  expect(watch([[at('A', 0.4)]])).toEqual([])
  expect(watch(times(2, [at('A', 0.4)]))).toEqual(['A'])
  expect(watch([['A', at('B', 0.4)], ...times(30, [at('B', 0.4)])])).toEqual(['A', 'B'])
})

test('a rotating code that changes in view is one scan', () => {
  const rotating = (pass, moment) => `GH2${pass.repeat(46)}`.padEnd(317, moment)
  const codes = [rotating('A', '2'), rotating('A', '3'), rotating('B', '3')]
  expect(watch(codes.map((code) => [code]))).toEqual([codes[0], codes[2]])
})

test('a door’s own QR code is no scan', () => {
  expect(watch([['openid4vp://?client_id=x&request_uri=http%3A%2F%2Fdoor.test', 'A']])).toEqual(['A'])
})
