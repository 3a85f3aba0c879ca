import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { learn } from '../../../server/guest-lists/teach/learn.ts'
import { suggest } from '../../../server/guest-lists/teach/suggest.ts'
import { JOINT, partsOf, unwrap, Wrapping } from '../../../shared/codes/wrapping.ts'
import '../../support/seed.ts'

const randomBytes = (length) => fc.noBias(fc.uint8Array({ minLength: length, maxLength: length }))
const encoded = (length, encoding) =>
  randomBytes(length).map((bytes) => Buffer.from(bytes).toString(encoding))
const SECRETS = [fc.noBias(fc.uuid()), encoded(8, 'hex'), encoded(15, 'base64'), encoded(12, 'base64url')]
const escaped = encodeURIComponent

const WRAPPERS = [
  ({ secret }) => secret,
  ({ secret }) => `TKT-${secret}`,
  ({ secret }) => `TKT${secret}`,
  ({ secret, id }) => `${id}${secret}`,
  ({ secret, id }) => `${secret}${id % 10}`,
  ({ secret, id }) => `${id}:${secret}`,
  ({ secret, signature }) => `${secret}/${signature}`,
  ({ secret, signature }) => `${signature}/${secret}`,
  ({ secret, name, signature }) => `${name}|${secret}|${signature}`,
  ({ secret, id }) => `https://shop.example/?event=7&ticket=${id}&key=${escaped(secret)}`,
  ({ secret }) => `https://shop.example/#/check?k=v1.${escaped(secret)}`,
  ({ secret, id, signature }) =>
    `https://shop.example/e/7/${id}/${escaped(secret)}/in?s=${escaped(signature)}`,
  ({ secret, id }) => JSON.stringify({ v: 1, ticket: { id, key: secret } }),
]

const lists = fc.constantFrom(...SECRETS).chain((secret) =>
  fc
    .uniqueArray(fc.record({ secret, signature: encoded(32, 'base64') }), {
      minLength: 4,
      maxLength: 30,
      selector: (row) => row.secret,
    })
    .map((rows) =>
      rows.map((row, at) => ({
        ...row,
        id: 990 + at,
        name: `Guest ${'abcdefghij'[at % 10]}`,
        order: `ORD${100 + (at >> 1)}`,
        position: 1 + (at % 2),
      })),
    ),
)

function sheetOf(rows, keys) {
  return {
    rows: rows.map(({ name }, at) => ({ row: at + 2, name })),
    columns: keys.map((key, column) => ({ column, cells: rows.map((row) => String(row[key])) })),
  }
}

/** The barcodes of the list that a door finds in a code. */
function read(code, wrapping, barcodes) {
  if (barcodes.includes(code)) return [code]
  const values = wrapping ? unwrap(Wrapping.parse(wrapping), partsOf(code)) : []
  return values.filter((value) => barcodes.includes(value))
}

function altered(secret, at) {
  const index = at % secret.length
  return secret.slice(0, index) + (secret[index] === 'x' ? 'y' : 'x') + secret.slice(index + 1)
}

function expectEachTicketRead(rows, wrap, wrapping, at) {
  const barcodes = rows.map(({ secret }) => secret)
  for (const row of rows) {
    expect(read(wrap(row), wrapping, barcodes)).toEqual([row.secret])
    for (const secret of [altered(row.secret, at), row.secret.slice(0, 7), ''])
      expect(read(wrap({ ...row, secret }), wrapping, barcodes)).toEqual([])
    expect(read(String(row.id), wrapping, barcodes)).toEqual([])
  }
}

const cases = [lists, fc.constantFrom(...WRAPPERS), fc.nat(), fc.nat()] as const
const RUNS = { numRuns: 200, endOnFailure: true }

test('one ticket in the preview teaches all others of its list, and no altered one', async () => {
  await fc.assert(
    fc.property(...cases, (rows, wrap, pick, at) => {
      const index = pick % rows.length
      const lesson = learn(wrap(rows[index]), sheetOf(rows, ['name', 'id', 'order', 'position', 'secret']))
      expect(lesson).toMatchObject({ outcome: 'found', row: index + 2, columns: [4], guessable: false })
      expectEachTicketRead(rows, wrap, lesson.wrapping, at)
    }),
    RUNS,
  )
})

test('one ticket at the desk teaches the same, and the rule holds nothing of its guest', async () => {
  await fc.assert(
    fc.property(...cases, (rows, wrap, pick, at) => {
      const row = rows[pick % rows.length]
      fc.pre(wrap(row) !== row.secret)
      const passes = new Map(rows.map((one) => [one.secret, one]))
      const suggestion = suggest(wrap(row), [...passes.keys()], (barcode) => passes.get(barcode))
      expect(suggestion?.passId).toBe(row.id)
      expect(JSON.stringify(suggestion.wrapping)).not.toMatch(/Guest|\d{3}/)
      expectEachTicketRead(rows, wrap, suggestion.wrapping, at)
    }),
    RUNS,
  )
})

const NUMBERED = [
  ({ id }) => String(id),
  ({ id }) => `EV7-${id}`,
  ({ id }) => `T${String(id).padStart(6, '0')}`,
  ({ id, signature }) => `${id}/${signature}`,
  ({ id, name }) => `${name};${id}`,
  ({ id }) => `https://shop.example/e/7/t/${id}`,
  ({ id }) => JSON.stringify({ event: 7, id }),
]

test('a number is learnt only from a list without secrets', async () => {
  await fc.assert(
    fc.property(lists, fc.constantFrom(...NUMBERED), fc.nat(), (rows, wrap, pick) => {
      const code = wrap(rows[pick % rows.length])
      const withSecrets = learn(code, sheetOf(rows, ['id', 'order', 'secret']))
      expect(withSecrets).toEqual({ outcome: 'guessable', columns: [0], secret: 2 })
      const lesson = learn(code, sheetOf([...rows, { ...rows[0], id: 5000 }], ['id', 'order', 'name']))
      expect(lesson).toMatchObject({ outcome: 'found', columns: [0], guessable: true })
      const barcodes = rows.map(({ id }) => String(id))
      for (const row of rows) expect(read(wrap(row), lesson.wrapping, barcodes)).toEqual([String(row.id)])
    }),
    RUNS,
  )
})

const PAIRED = [
  ({ order, position }) => `${order}/${position}`,
  ({ order, position }) => `${position}:${order}`,
  ({ order, position }) => `https://shop.example/in?o=${order}&n=${position}`,
]

test('an order and a position make one barcode', async () => {
  await fc.assert(
    fc.property(lists, fc.constantFrom(...PAIRED), fc.nat(), (rows, wrap, pick) => {
      const lesson = learn(wrap(rows[pick % rows.length]), sheetOf(rows, ['order', 'position']))
      expect(lesson).toMatchObject({ outcome: 'found', columns: [0, 1] })
      const barcodes = rows.map(({ order, position }) => order + JOINT + position)
      for (const [at, row] of rows.entries()) {
        expect(read(wrap(row), lesson.wrapping, barcodes)).toEqual([barcodes[at]])
        expect(read(wrap({ ...row, position: 3 }), lesson.wrapping, barcodes)).toEqual([])
      }
    }),
    RUNS,
  )
})

test('any text is learnt from or turned down without an error', async () => {
  await fc.assert(
    fc.property(lists, fc.oneof(fc.string({ unit: 'binary' }), fc.json(), fc.webUrl()), (rows, code) => {
      expect(learn(code, sheetOf(rows, ['secret'])).outcome).toBe('not_found')
      expect(suggest(code, [rows[0].secret], () => undefined)).toBeUndefined()
    }),
  )
})
