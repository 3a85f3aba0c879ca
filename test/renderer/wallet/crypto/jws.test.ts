import * as fc from 'fast-check'
import { compactVerify, importJWK } from 'jose'
import { afterEach, expect, test, vi } from 'vitest'
import { createHolderKey } from '../../../../renderer/wallet/crypto/holder-key.ts'
import { signJwt, verifyJwt } from '../../../../renderer/wallet/crypto/jws.ts'
import { createSigner } from '../support.ts'

const payloads = fc.record({ claim: fc.jsonValue({ stringUnit: 'binary' }) })

afterEach(() => vi.unstubAllGlobals())

async function keyWithoutWebCrypto() {
  vi.stubGlobal('crypto', { getRandomValues: crypto.getRandomValues.bind(crypto) })
  const key = await createHolderKey()
  vi.unstubAllGlobals()
  expect(key.secret).toBeInstanceOf(Uint8Array)
  return key
}

test.each([
  ['WebCrypto', createHolderKey],
  ['software', keyWithoutWebCrypto],
])('jose verifies what a %s key signs', async (_, createKey) => {
  await fc.assert(
    fc.asyncProperty(payloads, async (payload) => {
      const key = structuredClone(await createKey())
      const jwt = await signJwt(key, { typ: 'kb+jwt' }, payload)
      const verified = await compactVerify(jwt, await importJWK(key.publicJwk, 'ES256'))
      expect(Buffer.from(verified.payload).toString()).toBe(JSON.stringify(payload))
      expect(verified.protectedHeader).toEqual({ alg: 'ES256', typ: 'kb+jwt' })
    }),
    { numRuns: 40 },
  )
})

test('a WebCrypto key cannot be exported', async () => {
  const { secret } = await createHolderKey()
  await expect(crypto.subtle.exportKey('jwk', secret)).rejects.toThrow(/extractable/)
})

test('what jose signs verifies, whatever the size of the certificate', async () => {
  await fc.assert(
    fc.asyncProperty(payloads, fc.integer({ min: 1, max: 400 }), async (payload, nameLength) => {
      const signer = await createSigner({ name: `CN=${'x'.repeat(nameLength)}` })
      const verified = verifyJwt(await signer.sign('jwt', payload), 'jwt')
      expect(JSON.stringify(verified.payload)).toBe(JSON.stringify(payload))
      expect(signer.der.equals(verified.leaf)).toBe(true)
    }),
    { numRuns: 40 },
  )
})

test('a JWT with any one character changed is refused', async () => {
  const jwt = await (await createSigner()).sign('jwt', { nonce: 'abc' })
  await fc.assert(
    fc.property(fc.nat(jwt.length - 1), (at) => {
      const changed = jwt.slice(0, at) + (jwt[at] === 'A' ? 'B' : 'A') + jwt.slice(at + 1)
      expect(() => verifyJwt(changed, 'jwt')).toThrow()
    }),
  )
})

test('another type, another curve and a cut certificate are refused', async () => {
  const signer = await createSigner()
  const withLeaf = (der) => signer.sign('jwt', {}, { x5c: [der.toString('base64')] })
  const otherType = await signer.sign('other', {})
  const otherCurve = await withLeaf((await createSigner({ namedCurve: 'P-384' })).der)
  const cut = await withLeaf(signer.der.subarray(0, -1))
  expect(() => verifyJwt(otherType, 'jwt')).toThrow('Not an ES256 jwt')
  expect(() => verifyJwt(otherCurve, 'jwt')).toThrow('no P-256 key')
  expect(() => verifyJwt(cut, 'jwt')).toThrow('cut short')
})
