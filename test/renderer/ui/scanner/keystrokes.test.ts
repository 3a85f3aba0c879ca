import * as fc from 'fast-check'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import {
  KeystrokeReader,
  LONGEST_CODE,
  SILENCE_MS,
  STALL_MS,
} from '../../../../renderer/ui/scanner/keystrokes.ts'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

function keyboard() {
  const codes = []
  const reader = new KeystrokeReader((code) => codes.push(code))
  const type = (keys, gapMs = 10) =>
    [...keys].map((key) => {
      vi.advanceTimersByTime(gapMs)
      return reader.press({ key, timeStamp: Date.now() })
    })
  return { codes, reader, type }
}

test('reads every code at 10 to 100 characters a second, with any suffix, and keeps its keys from the page', () => {
  const scan = fc.record({
    code: fc.stringMatching(/^[A-Za-z0-9][ -~]{3,160}$/),
    gapMs: fc.integer({ min: 10, max: 100 }),
    suffix: fc.constantFrom(['Enter'], ['Tab'], ['Enter', 'Enter'], ['Tab', 'Enter'], []),
  })
  fc.assert(
    fc.property(fc.array(scan, { maxLength: 5 }), (scans) => {
      const { codes, type } = keyboard()
      for (const { code, gapMs, suffix } of scans) {
        expect(type([...code, ...suffix], gapMs)).not.toContain(false)
        if (!suffix.length) vi.advanceTimersByTime(SILENCE_MS)
      }
      expect(codes).toEqual(scans.map(({ code }) => code))
    }),
  )
})

test('skips modifier keys, and takes a short code that ends in Enter', () => {
  const { codes, type } = keyboard()
  type(['Shift', 'A', '7', 'Enter'])
  expect(codes).toEqual(['A7'])
})

test('leaves Tab, Space and Enter to a person', () => {
  const { codes, type } = keyboard()
  expect(type(['Tab', ' ', 'Enter'])).toEqual([false, false, false])
  type('x')
  expect(type(['Enter'], SILENCE_MS)).toEqual([false])
  expect(codes).toEqual([])
})

test('parts two codes by when their keys went down, if a busy page gets them all at once', () => {
  const { codes, reader } = keyboard()
  for (const key of 'FIRST') reader.press({ key, timeStamp: 0 })
  for (const key of [...'SECOND', 'Enter']) reader.press({ key, timeStamp: 1000 })
  expect(codes).toEqual(['FIRST', 'SECOND'])
})

test('keeps a printed code whole through a stall, and still answers a torn one', () => {
  const { codes, reader } = keyboard()
  const code = 'GH1'.padEnd(155, 'A')
  for (const [index, key] of [...code].entries()) {
    if (index === 1 || index === 80) vi.advanceTimersByTime(STALL_MS - 1)
    reader.press({ key, timeStamp: 10 * index })
  }
  vi.advanceTimersByTime(SILENCE_MS)
  expect(codes).toEqual([code])

  for (const key of 'GH1TORN') reader.press({ key, timeStamp: 9000 })
  vi.advanceTimersByTime(STALL_MS)
  expect(codes).toEqual([code, 'GH1TORN'])
})

test('cuts noise short, and reads the next code', () => {
  const { codes, type } = keyboard()
  type([...'x'.repeat(10_000), 'Enter', ...'GOOD', 'Enter'])
  expect(codes).toEqual(['x'.repeat(LONGEST_CODE), 'GOOD'])
})
