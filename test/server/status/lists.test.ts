import { createPublicKey, X509Certificate } from 'node:crypto'
import * as fc from 'fast-check'
import { decodeProtectedHeader, jwtVerify } from 'jose'
import { expect, test } from 'vitest'
import { isSignedBy, parseJwt } from '../../../server/credentials/jws.ts'
import { shuffledIndex } from '../../../server/status/shuffle.ts'
import { TokenStatusList } from '../../../server/status/token-status-list.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { receive } from '../../support/plain-wallet.ts'
import { noVectors, readVector } from '../../support/vectors.ts'

const MAX_BYTES = 2 ** 21

function setEntries(list) {
  const set = []
  for (let index = 0; index < list.size; index++) if (list.get(index)) set.push([index, list.get(index)])
  return set
}

function setEntriesOf({ statuses }) {
  return Object.entries(statuses).flatMap(([index, status]) => (status ? [[Number(index), status]] : []))
}

test.skipIf(noVectors).each(['1-bit', '2-bit', '4-bit', '8-bit', '1-bit-short', '2-bit-short'])(
  "the specification's %s list reads right at every index",
  async (name) => {
    const vector = readVector('token-status-list', `${name}.json`)
    const list = await TokenStatusList.decode(vector.status_list, MAX_BYTES)
    expect(list.size).toBe(vector.entries)
    expect(setEntries(list)).toEqual(setEntriesOf(vector))
    expect(list.get(vector.entries)).toBeUndefined()
  },
)

test.skipIf(noVectors)("the specification's signed list verifies and reads right", async () => {
  const { token, publicKey } = readVector('token-status-list', 'signed-token.json')
  const jwt = parseJwt(token)
  expect(await isSignedBy(jwt, createPublicKey({ format: 'jwk', key: publicKey }))).toBe(true)
  const list = await TokenStatusList.decode(jwt.payload.status_list, MAX_BYTES)
  expect(setEntries(list)).toEqual(setEntriesOf(readVector('token-status-list', '1-bit-short.json')))
})

test('a list holds the last value written at each index', async () => {
  const writes = fc.array(fc.tuple(fc.nat(63), fc.nat(255)))
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(1, 2, 4, 8), writes, async (bits, given) => {
      const [list, model] = [TokenStatusList.empty(bits, 64), Array(64).fill(0)]
      for (const [index, value] of given) list.set(index, (model[index] = value % 2 ** bits))
      const decoded = await TokenStatusList.decode(await list.encode(), MAX_BYTES)
      expect(model.map((_, index) => decoded.get(index))).toEqual(model)
    }),
  )
})

test('the shuffle hands out every index once', async () => {
  await fc.assert(
    fc.property(fc.string(), fc.integer({ min: 1, max: 200 }), (key, size) => {
      const inOrder = [...Array(size).keys()]
      const shuffled = inOrder.map((nth) => shuffledIndex(key, size, nth))
      expect(shuffled.toSorted((a, b) => a - b)).toEqual(inOrder)
      if (size > 20) expect(shuffled).not.toEqual(inOrder)
    }),
  )
})

test('concurrent issuances share no index, and a full list is followed by a new one', async () => {
  const { event } = await startKiosk({ statusListSize: 16 })
  const held = await Promise.all(
    Array.from({ length: 40 }, async () => receive((await event.issue()).offerUri)),
  )
  const references = held.map(({ claims }) => claims.status.status_list)
  expect(new Set(references.map(({ uri, idx }) => `${uri} ${idx}`)).size).toBe(40)
  expect(new Set(references.map(({ uri }) => uri)).size).toBe(3)
  expect(Math.max(...references.map(({ idx }) => idx))).toBe(15)
})

test("the published list is signed with its credentials' chain and changes at once", async () => {
  const { event, anonymous, setStatus } = await startKiosk()
  const pass = await event.issue()
  const { claims, credential } = await receive(pass.offerUri)
  const { uri, idx } = claims.status.status_list
  const { x5c } = decodeProtectedHeader(credential.split('~')[0])

  async function published() {
    const { body, headers } = await anonymous.call('GET', uri)
    expect(headers.get('content-type')).toContain('application/statuslist+jwt')
    const key = new X509Certificate(Buffer.from(x5c[0], 'base64')).publicKey
    const { payload, protectedHeader } = await jwtVerify(body, key, { typ: 'statuslist+jwt', subject: uri })
    expect(protectedHeader.x5c).toEqual(x5c)
    expect(payload.status_list.bits).toBe(2)
    expect(Buffer.from(payload.status_list.lst, 'base64url').toString('hex', 0, 2)).toBe('78da')
    return setEntries(await TokenStatusList.decode(payload.status_list, MAX_BYTES))
  }

  expect(await published()).toEqual([])
  await setStatus(pass, 'suspended')
  expect(await published()).toEqual([[idx, 2]])
  await setStatus(pass, 'valid')
  expect(await published()).toEqual([])
  await setStatus(pass, 'revoked')
  expect(await published()).toEqual([[idx, 1]])
})
