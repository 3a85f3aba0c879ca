import { createPublicKey, hash } from 'node:crypto'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { CredentialFault } from '../../../../server/credentials/fault.ts'
import { CBOR_LIMITS, decodeCbor } from '../../../../server/credentials/mdoc/cbor.ts'
import { MAX_MDOC_LENGTH } from '../../../../server/credentials/mdoc/document.ts'
import { mdocLibrary } from '../../../../server/credentials/mdoc/library.ts'
import { readPresentation } from '../../../../server/credentials/read.ts'
import { cbor, deviceResponse, issueMdoc, MDL_NAMESPACE, raw, tagged } from '../../../support/mdoc-wallet.ts'
import { certify } from '../../../support/other-issuer.ts'
import { licenceDoor } from './door.ts'

const hex = (text) => Buffer.from(text, 'hex')
const HOSTILE = {
  'deep lists': [hex(`${'81'.repeat(50_000)}00`), /limits/],
  'deep tags': [hex(`${'c1'.repeat(50_000)}00`), /limits/],
  'many values': [cbor(Array.from({ length: CBOR_LIMITS.values }, () => 0)), /limits/],
  'a list that claims four billion members': [hex('9affffffff00'), /cut short/],
  'bytes that claim to be endless': [hex('5bffffffffffffffff00'), /cut short/],
  'a list that holds itself': [hex('d81c81d81d00'), /tag/],
  'a huge number': [cbor(tagged(2, Buffer.alloc(50_000, 255))), /tag/],
  'an object by its class name': [cbor(tagged(27, ['RegExp', 'a'])), /tag/],
  'something after the end': [hex('0000'), /after its end/],
}

test("loading the library leaves the product's own refusals in their words", () => {
  const words = () => z.string().safeParse(1).error.issues[0].message
  const before = words()
  mdocLibrary()
  expect(words()).toBe(before)
})

test.each(Object.entries(HOSTILE))(
  '%s is refused before it is decoded, wherever it hides',
  (_name, [bytes, why]) => {
    const none = Buffer.alloc(0)
    const places = [
      raw(bytes),
      tagged(24, bytes),
      [bytes, {}, null, none],
      tagged(18, [none, {}, bytes, none]),
    ]
    for (const place of places) expect(() => decodeCbor(cbor(place))).toThrow(why)
  },
)

test('lists and maps of open length are read', () => {
  expect(decodeCbor(hex('bf61619f0102ffff'))).toEqual(new Map([['a', [1, 2]]]))
})

test('a door refuses hostile CBOR and stays open, also for a licence with a portrait', async () => {
  const { send, signer, reasonFor } = await licenceDoor()
  for (const [bytes] of Object.values(HOSTILE))
    expect((await send(() => bytes.toString('base64url'))).error).toBe('invalid_request')
  const withPortrait = (size) =>
    issueMdoc(signer, { claims: { [MDL_NAMESPACE]: { given_name: 'Ada', portrait: Buffer.alloc(size) } } })
  expect(await reasonFor(withPortrait(100_000))).toBe('ok')
  expect(readPresentation((await withPortrait(MAX_MDOC_LENGTH)).credential)).toBeUndefined()
})

test('no changed byte makes the reader throw, or gets an altered name past the checks', async () => {
  const signer = await certify()
  const bytes = Buffer.from(deviceResponse(await issueMdoc(signer), {}), 'base64url')
  const key = createPublicKey(signer.privateKey)
  const trust = {
    async signerOfChain(_expected, _chain, isBy) {
      if (await isBy({ key })) return { name: 'signer' }
      throw new CredentialFault('bad_signature', '')
    },
  }
  const outcomes = new Set()
  for (let at = 0; at < bytes.length; at += 2) {
    const changed = Buffer.from(bytes)
    changed[at] ^= hash('sha256', String(at), 'buffer')[0] || 1
    const [shown] = readPresentation(changed.toString('base64url')) ?? []
    const outcome = await shown?.checkIssuer({}, trust).then(
      ({ claims }) => claims[MDL_NAMESPACE]?.given_name ?? 'Ada',
      (error) => (error instanceof CredentialFault ? 'refused' : String(error)),
    )
    outcomes.add(outcome ?? 'unread')
  }
  expect([...outcomes].sort()).toEqual(['Ada', 'refused', 'unread'])
})
