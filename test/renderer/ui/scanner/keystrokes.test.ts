import * as fc from 'fast-check'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { MAX_CODE_LENGTH, SILENCE_MS, STALL_MS } from '../../../../renderer/ui/scanner/keystrokes.ts'
import { onFrenchHost, usKey } from '../../../support/us-keys.ts'
import { keyboard } from './keyboard.ts'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const SEEDED = { seed: 3, numRuns: 200 }
const PRINTED = 'GH1'.padEnd(155, 'AQZ7M2089')
// Both prefixes can turn up inside a code.
const ROTATING = 'GH2W5GH2K09GH1'.padEnd(162, 'B8').concat('GH1').padEnd(317, 'C0')
const IMPORTED = [
  'A-7KQ2M9X',
  '0123456789012345001',
  'k3gh1xw9r2v7q4m8z5t6n3b2c7d4f5gh',
  'https://luma.com/check-in/evt-Demo?pk=Ab3dEf',
]
const anyFocus = fc.constantFrom('none', 'text', 'password', 'list')

test('reads every scanner from 10 characters a second up, with any suffix and focus, and leaves no trace', async () => {
  const scan = fc.record({
    code: fc.constantFrom(PRINTED, ROTATING, `]Q1${PRINTED}`, `\\000026${ROTATING}`, ...IMPORTED),
    gapMs: fc.integer({ min: 3, max: 100 }),
    jitter: fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 11, maxLength: 11 }),
    suffix: fc.constantFrom(['Enter'], ['Tab'], ['Enter', 'Enter'], ['Tab', 'Enter'], []),
  })
  await fc.assert(
    fc.property(anyFocus, fc.array(scan, { maxLength: 4 }), (focus, scans) => {
      const { page, type, wait, rest, codes } = keyboard(focus)
      page.value = 'Ada'
      for (const { code, gapMs, jitter, suffix } of scans) {
        type([...code, ...suffix], (index) => gapMs + jitter[index % 11])
        if (!suffix.length) wait(Math.max(160, 2 * gapMs + 60))
      }
      rest()
      expect(codes()).toEqual(scans.map(({ code }) => code))
      expect(page).toMatchObject({ value: 'Ada', suffixes: 0 })
    }),
    SEEDED,
  )
})

test('takes no typist for a scanner, and keeps nothing from their field', async () => {
  const typist = fc.record({
    text: fc.stringMatching(/^[A-Za-z0-9 .@-]{1,40}$/),
    // 40 to 170 words a minute
    paceMs: fc.integer({ min: 70, max: 300 }),
    swing: fc.noBias(fc.array(fc.integer({ min: 50, max: 150 }), { minLength: 41, maxLength: 41 })),
  })
  await fc.assert(
    fc.property(anyFocus, fc.noBias(typist), (focus, { text, paceMs, swing }) => {
      const { page, type, rest } = keyboard(focus)
      type([...text, 'Enter'], (index) => (paceMs * swing[index]) / 100)
      rest()
      expect(page.reads).toEqual([])
      if (focus === 'text' || focus === 'password') expect(page).toMatchObject({ value: text, suffixes: 1 })
    }),
    { ...SEEDED, numRuns: 1000 },
  )
})

test('takes neither rolling fingers nor a held key for a scanner', () => {
  const { page, down, up, wait, rest } = keyboard('text')
  const keys = [...'asdfjkl123'].map(usKey)
  for (const [index, key] of keys.entries()) {
    wait(30)
    down(key)
    if (index) up(keys[index - 1])
  }
  rest()
  for (let count = 0; count < 40; count++) {
    wait(30)
    down({ ...usKey('7'), repeat: count > 0 })
  }
  down(usKey('Enter'))
  expect(page).toEqual({ reads: [], value: `asdfjkl123${'7'.repeat(40)}`, suffixes: 1 })
})

test.each([
  ['password', 'Tr0ub4dor-and-3'],
  ['password', 'gh1secret99'],
  ['text', 'ada@example.org'],
  ['text', 'Ada Lovelace'],
])('leaves a %s field what a password manager types: %s', (focus, text) => {
  const { page, type } = keyboard(focus)
  type([...text, 'Enter'], 5)
  expect(page).toEqual({ reads: [], value: text, suffixes: 1 })
})

test.each([PRINTED, ...IMPORTED])('keeps what was typed just before and after a scan: %#', (code) => {
  const { page, type, wait, rest, codes } = keyboard('text')
  type('Love', (index) => 140 + 30 * index)
  wait(200)
  type(code)
  type('lace', (index) => 260 - 40 * index)
  rest()
  expect(codes()).toEqual([code])
  expect(page.value).toBe('Lovelace')
})

test('ends our own codes with their last character, even back to back', () => {
  const { page, type, codes } = keyboard('text')
  type(PRINTED + ROTATING + PRINTED)
  expect(codes()).toEqual([PRINTED, ROTATING, PRINTED])
  expect(page.reads[0]).toEqual({ code: PRINTED, reader: { name: 'keyboard', tookMs: 1540 } })
})

test('gives the physical keys where the host’s layout and caps lock changed the text', () => {
  const { page, type } = keyboard('password')
  type(PRINTED, 10, onFrenchHost)
  expect(page.reads).toMatchObject([{ code: expect.stringMatching(/^gh&qawè\?é/), keys: PRINTED }])
})

test.each(['Process', 'Dead'])('reads keys that the host calls %s', (name) => {
  const { page, type, codes } = keyboard('text')
  type([...IMPORTED[0], 'Enter'], 10, (key) => ({ ...key, key: name }))
  expect(codes()).toEqual([IMPORTED[0]])
  expect(page.suffixes).toBe(0)
})

test('reads characters that are sent as Alt with digits', () => {
  const { down, up, wait, codes } = keyboard()
  for (const character of `${IMPORTED[0]}\r`) {
    down({ key: 'Alt', code: 'AltLeft', altKey: true })
    for (const digit of String(character.charCodeAt(0)).padStart(4, '0')) {
      wait(8)
      down({ key: digit, code: `Numpad${digit}`, altKey: true })
    }
    up({ key: 'Alt', code: 'AltLeft' })
  }
  expect(codes()).toEqual([IMPORTED[0]])
})

test('leaves Tab, Space and Enter to a person, also soon after a scan', () => {
  const { page, type } = keyboard()
  type([...PRINTED, 'Enter'])
  type(['Tab', ' ', 'Enter'], SILENCE_MS)
  expect(page).toMatchObject({ value: ' ', suffixes: 2 })
})

test('parts two codes by when their keys went down, if a busy page gets them all at once', () => {
  const { reader, codes } = keyboard()
  for (const key of 'FIRST') reader.press({ ...usKey(key), timeStamp: 0 })
  for (const key of [...'SECOND', 'Enter']) reader.press({ ...usKey(key), timeStamp: 1000 })
  expect(codes()).toEqual(['FIRST', 'SECOND'])
})

test('keeps our own code whole through a stalled machine or a faltering scanner', () => {
  const { reader, type, wait, codes } = keyboard()
  for (const [index, key] of [...PRINTED].entries()) {
    if (index === 1 || index === 80) wait(STALL_MS - 1)
    reader.press({ ...usKey(key), timeStamp: 10 * index })
  }
  const faltering = 'GH2'.padEnd(317, 'B8')
  type([...faltering, 'Enter'], (index) => (index % 100 === 99 ? 600 : 10))
  expect(codes()).toEqual([PRINTED, faltering])
})

test('a torn code never delays or spoils the next', async () => {
  const torn = fc.tuple(fc.constantFrom(PRINTED, ROTATING), fc.integer({ min: 1, max: 140 }))
  const next = fc.constantFrom(PRINTED, ROTATING, IMPORTED[0])
  await fc.assert(
    fc.property(torn, fc.integer({ min: 200, max: 4000 }), next, ([whole, length], pauseMs, code) => {
      const { type, wait, codes } = keyboard()
      type(whole.slice(0, length))
      wait(pauseMs)
      type(code === IMPORTED[0] ? [...code, 'Enter'] : code)
      expect(codes().at(-1)).toBe(code)
    }),
    SEEDED,
  )
})

test('cuts noise short, and reads the code that follows it without a break', () => {
  const { type, codes } = keyboard()
  type([...'x'.repeat(10_000), 'Enter', ...'y'.repeat(3000), ...PRINTED], 2)
  expect(codes()).toEqual(['x'.repeat(MAX_CODE_LENGTH), expect.stringMatching(/^y+$/), PRINTED])
})
