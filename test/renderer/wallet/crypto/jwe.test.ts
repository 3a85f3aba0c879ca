import * as fc from 'fast-check'
import { compactDecrypt, exportJWK, generateKeyPair } from 'jose'
import { expect, test } from 'vitest'
import { CIPHERS, encryptText } from '../../../../renderer/wallet/crypto/jwe.ts'

test('jose decrypts whatever the wallet encrypts', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.jsonValue({ stringUnit: 'binary' }),
      fc.string(),
      fc.constantFrom(...CIPHERS),
      async (value, kid, enc) => {
        const { publicKey, privateKey } = await generateKeyPair('ECDH-ES')
        const jwe = encryptText({ ...(await exportJWK(publicKey)), kid, enc }, JSON.stringify(value))
        const { plaintext, protectedHeader } = await compactDecrypt(jwe, privateKey)
        expect(Buffer.from(plaintext).toString()).toBe(JSON.stringify(value))
        expect(protectedHeader).toMatchObject({ alg: 'ECDH-ES', enc, kid })
      },
    ),
    { numRuns: 50 },
  )
})

test('a key that is not on the curve is refused', async () => {
  const { x } = await exportJWK((await generateKeyPair('ECDH-ES')).publicKey)
  expect(() => encryptText({ enc: 'A128GCM', kid: 'k', x, y: x }, '{}')).toThrow(/point/)
})
