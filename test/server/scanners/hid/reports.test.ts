import * as fc from 'fast-check'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { MAX_CODE_BYTES, SILENCE_MS } from '../../../../server/scanners/code-buffer.ts'
import { ReportJoiner } from '../../../../server/scanners/hid/reports.ts'
import { MAKERS, reportsOf } from './replay.ts'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

function joinerFor({ vendorId }) {
  const texts = []
  const joiner = new ReportJoiner(vendorId, ({ text }) => texts.push(text))
  return { texts, take: (reports) => reports.forEach((report) => joiner.take(report)) }
}

const makers = fc.constantFrom(...Object.values(MAKERS))
const codes = fc.string({ unit: 'grapheme', minLength: 1, maxLength: 200, size: 'max' })

test('any codes, cut anywhere, come out as they went in', async () => {
  await fc.assert(
    fc.property(makers, fc.array(codes), fc.integer({ min: 1, max: 56 }), (maker, sent, size) => {
      const { texts, take } = joinerFor(maker)
      for (const code of sent) take(reportsOf(maker, code, size))
      expect(texts).toEqual(sent)
    }),
  )
})

test('a torn report drops what came before it, and the very next scan works', async () => {
  const tears = fc.oneof(
    fc.integer({ min: 1, max: 63 }).map((length) => (report) => report.subarray(0, length)),
    fc.integer({ min: 62, max: 255 }).map((length) => (report) => report.fill(length, 1, 2)),
  )
  await fc.assert(
    fc.property(makers, codes, codes, tears, fc.nat(), (maker, torn, next, tear, place) => {
      const { texts, take } = joinerFor(maker)
      const reports = reportsOf(maker, torn)
      const at = place % reports.length
      take([...reports.slice(0, at), tear(reports[at]), ...reportsOf(maker, next)])
      vi.runAllTimers()
      expect(texts).toEqual([next])
    }),
  )
})

test('after any bytes and a silence, the next scan works', async () => {
  const junk = fc.uint8Array({ maxLength: 70, size: 'max' }).map((bytes) => Buffer.from([2, ...bytes]))
  await fc.assert(
    fc.property(makers, fc.array(junk), codes, (maker, reports, next) => {
      const { texts, take } = joinerFor(maker)
      take(reports)
      vi.advanceTimersByTime(SILENCE_MS)
      take(reportsOf(maker, next))
      expect(texts.at(-1)).toBe(next)
    }),
  )
})

test('silence ends a code whose last report promises more, and other report ids are passed over', () => {
  const { texts, take } = joinerFor(MAKERS.honeywell)
  const [first, second] = reportsOf(MAKERS.honeywell, 'ABCDEF', 2)
  take([first, Buffer.alloc(8, 1), Buffer.alloc(0), second])
  vi.advanceTimersByTime(SILENCE_MS - 1)
  expect(texts).toEqual([])
  vi.advanceTimersByTime(1)
  expect(texts).toEqual(['ABCD'])
})

test('a code past the limit is dropped whole', () => {
  const { texts, take } = joinerFor(MAKERS.newland)
  for (const length of [MAX_CODE_BYTES + 1, 10_240, MAX_CODE_BYTES])
    take(reportsOf(MAKERS.newland, 'A'.repeat(length)))
  expect(texts).toEqual(['A'.repeat(MAX_CODE_BYTES)])
})
