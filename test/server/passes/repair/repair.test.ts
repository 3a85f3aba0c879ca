import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import TABLE from '../../../../shared/codes/repair/layout-table.json' with { type: 'json' }
import { findSignedCode, readingsOf } from '../../../../shared/codes/repair/repair.ts'
import { CODE_ALPHABET, PRINTED, ROTATING } from '../../../../shared/codes/code-format.ts'
import { startKiosk } from '../../../support/kiosk.ts'
import { HOST_LAYOUTS, typedOn } from '../../../support/layouts.ts'

const guessesFor = (code) =>
  [...findSignedCode(readingsOf({ code }), [PRINTED, ROTATING])].map((guess) => guess.code)
const bytes = (length) => fc.uint8Array({ minLength: length, maxLength: length })
const anyCode = fc.oneof(
  bytes(93).map((body) => PRINTED.encode(body)),
  bytes(194).map((body) => ROTATING.encode(body)),
)

test.each(Object.keys(HOST_LAYOUTS))('a code typed on a host set to %s gets in', async (layout) => {
  const { event } = await startKiosk()
  const pass = await event.issue()
  expect(await event.scan(typedOn(layout, pass.code))).toMatchObject({ reason: 'ok', pass: { id: pass.id } })
})

test('any layout, caps door, prefix and suffix together are undone', async () => {
  const layout = fc.constantFrom(...Object.keys(HOST_LAYOUTS))
  const prefix = fc.constantFrom('', ']Q1', ']Q2\\000026', '\\000026', '\u0002', 'Q')
  const suffix = fc.constantFrom('', '\r', '\r\n', '\t', '\u0000\u0003', ' ')
  await fc.assert(
    fc.property(anyCode, layout, fc.boolean(), prefix, suffix, (code, name, capsLock, before, after) => {
      const typed = typedOn(name, before + code) + after
      // Turkish has its own lower case.
      expect(
        guessesFor(
          capsLock ? typed.toLocaleLowerCase(name === 'Turkish F' ? 'tr' : 'en').replace(/ς/g, 'σ') : typed,
        ),
      ).toContain(code)
    }),
    { numRuns: 500 },
  )
})

test('every layout of the table whose keys all differ is undone', () => {
  const code = PRINTED.encode(Uint8Array.from({ length: 93 }, (_, index) => index * 37))
  const lossless = Object.entries(TABLE)
    .map(([name, [level]]) => [name, [...level]])
    .filter(([, keys]) => new Set(keys).size === 32 && !keys.some((key) => /[\uffff\s]/.test(key)))
  expect(lossless.length).toBeGreaterThan(190)
  for (const [name, keys] of lossless) {
    expect(
      guessesFor(code.replace(/./g, (character) => keys[CODE_ALPHABET.indexOf(character)])),
      name,
    ).toContain(code)
  }
})

test('noise of any length and script yields no code', async () => {
  const noise = fc.string({ unit: 'binary', maxLength: 1500, size: 'max' })
  await fc.assert(fc.property(noise, (text) => void expect(guessesFor(`GH1${text}`)).toEqual([])))
})

test("a repair counts only if the venue's signature verifies", async () => {
  const { event } = await startKiosk()
  const body = PRINTED.decode((await event.issue()).code)
  body[20] ^= 1
  expect(await event.scan(typedOn('French', PRINTED.encode(body)))).toMatchObject({ reason: 'bad_signature' })
})

test('a barcode loses its padding and prefix, is read by physical keys, and keeps its case', async () => {
  const { event, api } = await startKiosk()
  const { id } = await event.issue({ barcode: '0123az' })
  const read = (typed) => api.post('/v1/scan-tests', typed)
  expect(await read({ code: ']C10123az\r\n' })).toMatchObject({
    pass: { id },
    repairs: ['control_characters', 'prefix'],
  })
  expect(await read({ code: 'à&é"qw', keys: '0123az' })).toMatchObject({
    pass: { id },
    repairs: ['physical_keys'],
  })
  for (const code of ['0123AZ', '123az'])
    expect(await read({ code })).toEqual({ code, repairs: [], fault: 'unknown_code' })
})

test('a scan test says how a code was repaired, and uses nothing up', async () => {
  const { event, api } = await startKiosk()
  const { code, name } = await event.issue()
  const reading = await api.post('/v1/scan-tests', { code: `${typedOn('Russian', `]Q1${code}`)}\r` })
  expect(reading).toMatchObject({
    code,
    repairs: ['control_characters', 'prefix', 'layout'],
    layout: 'ru',
    pass: { name },
  })
  expect((await api.post('/v1/scan-tests', { code: code.toLowerCase() })).repairs).toEqual(['caps_lock'])
  expect(await event.verdicts()).toEqual([])
})
