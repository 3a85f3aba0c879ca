import * as fc from 'fast-check'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { CodeBuffer, SILENCE_MS } from '../../../../server/scanners/code-buffer.ts'
import { splitLines } from '../../../../server/scanners/serial/lines.ts'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.restoreAllMocks().useRealTimers())

test('codes come out whole, however they end and arrive', async () => {
  const scans = fc.array(
    fc.tuple(fc.string({ unit: 'grapheme', minLength: 1 }), fc.constantFrom('\r', '\n', '\r\n', '')),
  )
  await fc.assert(
    fc.property(scans, fc.integer({ min: 1, max: 40 }), (sent, size) => {
      const texts = []
      const buffer = new CodeBuffer(({ text }) => texts.push(text))
      for (const [code, end] of sent) {
        const bytes = Buffer.from(code + end)
        for (let at = 0; at < bytes.length; at += size) splitLines(bytes.subarray(at, at + size), buffer)
        if (!end) vi.advanceTimersByTime(SILENCE_MS)
      }
      expect(texts).toEqual(sent.map(([code]) => code))
    }),
  )
})

test('a stall of the server is not taken for silence', () => {
  const reads = []
  const buffer = new CodeBuffer((read) => reads.push(read))
  splitLines(Buffer.from('AB'), buffer)
  vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 2000)
  vi.advanceTimersByTime(SILENCE_MS)
  splitLines(Buffer.from('CD\r'), buffer)
  expect(reads).toEqual([{ text: 'ABCD', tookMs: 2000 }])
})
