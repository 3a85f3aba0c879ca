import { generateKeyPairSync, sign } from 'node:crypto'
import { jwtVerify } from 'jose'
import { describe, expect, test } from 'vitest'
import { isSignedBy, parseJwt, signJwt } from '../../../server/credentials/jws.ts'
import { importPublicKey } from '../../../server/credentials/public-key.ts'
import { encodeJson, newHolder } from '../../support/plain-wallet.ts'

const KEYS = {
  'P-256': generateKeyPairSync('ec', { namedCurve: 'P-256' }),
  'P-384': generateKeyPairSync('ec', { namedCurve: 'P-384' }),
  Ed25519: generateKeyPairSync('ed25519'),
}

/** Really signed by the key, whatever the header says. */
function signed(curve, header, dsaEncoding = 'ieee-p1363') {
  const text = `${encodeJson(header)}.${encodeJson({ sub: 'guest' })}`
  const key = { key: KEYS[curve].privateKey, dsaEncoding }
  return `${text}.${sign(curve === 'Ed25519' ? null : 'sha256', Buffer.from(text), key).toString('base64url')}`
}

const isGood = (curve, compact) => isSignedBy(parseJwt(compact), KEYS[curve].publicKey)

describe('a signature', () => {
  test.each(['ES256', 'EdDSA', 'Ed25519'])(
    'that jose made with %s verifies, by its key alone',
    async (alg) => {
      const [holder, other] = [await newHolder(alg), await newHolder(alg)]
      const jwt = parseJwt(await holder.sign({}, { sub: 'guest' }))
      expect(await isSignedBy(jwt, (await importPublicKey(holder.jwk)).key)).toBe(true)
      expect(await isSignedBy(jwt, (await importPublicKey(other.jwk)).key)).toBe(false)
    },
  )

  test('of ours verifies with jose, and is never made with a key of another kind', async () => {
    const { privateKey, publicKey } = KEYS['P-256']
    const { payload } = await jwtVerify(
      await signJwt({ alg: 'ES256' }, { name: 'Zoë' }, privateKey),
      publicKey,
    )
    expect(payload).toEqual({ name: 'Zoë' })
    await expect(signJwt({ alg: 'ES256' }, {}, KEYS['P-384'].privateKey)).rejects.toThrow(/curve/i)
  })

  test.each([
    ['P-256', {}],
    ['P-256', { alg: 'none' }],
    ['P-256', { alg: 'HS256' }],
    ['P-256', { alg: 'EdDSA' }],
    ['P-256', { alg: 'ES256K' }],
    ['P-256', { alg: 'ES256', crit: ['b64'], b64: false }],
    ['P-256', { alg: 'ES256', crit: ['b64'], b64: true }],
    ['P-384', { alg: 'ES256' }],
    ['Ed25519', { alg: 'ES256' }],
  ])('by a %s key is refused under the header %j', async (curve, header) => {
    expect(await isGood(curve, signed(curve, header))).toBe(false)
  })

  test('is refused in DER, cut short, or with stray characters', async () => {
    const good = signed('P-256', { alg: 'ES256' })
    expect(await isGood('P-256', good)).toBe(true)
    for (const bad of [signed('P-256', { alg: 'ES256' }, 'der'), good.slice(0, -2), `${good}!`])
      expect(await isGood('P-256', bad)).toBe(false)
  })
})

test('a point that is not on its curve is no key', async () => {
  const { jwk } = await newHolder()
  const zero = Buffer.alloc(32).toString('base64url')
  for (const change of [{ y: jwk.x }, { x: zero, y: zero }, { y: undefined }, { x: 5 }])
    expect(await importPublicKey({ ...jwk, ...change })).toBeUndefined()
})
