import * as fc from 'fast-check'
import { importJWK, jwtVerify } from 'jose'
import { expect, test } from 'vitest'
import { createHolderKey } from '../../../../renderer/wallet/crypto/holder-key.ts'
import { matchesAmong, searchByDcql } from '../../../../renderer/wallet/protocol/matching.ts'
import { presentSdJwt } from '../../../../renderer/wallet/protocol/sd-jwt.ts'
import { createSigner, issue, sha256 } from '../support.ts'

const matchPasses = (dcql, passes) => matchesAmong(passes, searchByDcql(dcql, passes))
const signer = await createSigner()
const pass = async (vct, claims) => ({ credential: await issue(signer, { vct }, claims) })
const query = (names, rest = {}) => ({
  credentials: [
    {
      id: 'pass',
      format: 'dc+sd-jwt',
      meta: { vct_values: ['gala'] },
      claims: names.length > 0 ? names.map((name) => ({ id: name, path: [name] })) : undefined,
      ...rest,
    },
  ],
})

test('each pass of the event answers with the first claim set that it can fill', async () => {
  const passes = [
    await pass('gala', { name: 'Ada', tier: 'VIP' }),
    await pass('fair', { name: 'Ben', tier: 'VIP' }),
    await pass('gala', { name: 'Cy' }),
  ]
  const matches = matchPasses(query(['name', 'tier'], { claim_sets: [['name', 'tier'], ['name']] }), passes)
  expect(matches.map(({ disclosures }) => disclosures.map(({ value }) => value))).toEqual([
    ['Ada', 'VIP'],
    ['Cy'],
  ])
})

test('a presentation holds the asked claims and no other, under a key binding that jose verifies', async () => {
  const key = await createHolderKey()
  const names = fc.subarray(['name', 'tier', 'email', 'seat'])
  await fc.assert(
    fc.asyncProperty(names, names, async (held, asked) => {
      const passes = [await pass('gala', Object.fromEntries(held.map((name) => [name, 'value'])))]
      const [match] = matchPasses(query(asked), passes)
      expect(Boolean(match)).toBe(asked.every((name) => held.includes(name)))
      if (!match) return

      const [jwt, ...shown] = (await presentSdJwt(match.answers[0], key, { aud: 'door', nonce: 'n' })).split(
        '~',
      )
      const { payload } = await jwtVerify(shown.pop(), await importJWK(key.publicJwk, 'ES256'), {
        typ: 'kb+jwt',
        audience: 'door',
        maxTokenAge: 120,
      })
      expect(shown.map((part) => JSON.parse(Buffer.from(part, 'base64url').toString())[1])).toEqual(asked)
      expect(payload).toMatchObject({ nonce: 'n', sd_hash: sha256([jwt, ...shown, ''].join('~')) })
    }),
  )
})

const credentials = [
  query(['name'], { id: 'name' }),
  query(['tier'], {
    id: 'tier',
    format: 'vc+sd-jwt',
    trusted_authorities: [{ type: 'aki', values: ['abcd'] }],
  }),
  query([], { id: 'card', meta: { vct_values: ['card'] } }),
].flatMap((one) => one.credentials)
const optional = (...options) => ({ options, required: false })

test.each([
  [undefined, undefined],
  [[{ options: [['card'], ['name', 'tier'], ['name']] }], { name: ['Ada'], tier: ['VIP'] }],
  [[{ options: [['name']] }, optional(['tier']), optional(['card'])], { name: ['Ada'] }],
  [[{ options: [['name']] }, { options: [['card']] }], undefined],
  [[optional(['card']), optional(['tier']), optional(['name'])], { tier: ['VIP'] }],
  [[optional(['card'])], undefined],
])('one pass answers the credential sets %j with %j', async (credential_sets, shared) => {
  const [match] = matchPasses({ credentials, credential_sets }, [
    await pass('gala', { name: 'Ada', tier: 'VIP' }),
  ])
  const values = ({ queryId, disclosures }) => [queryId, disclosures.map(({ value }) => value)]
  expect(match && Object.fromEntries(match.answers.map(values))).toEqual(shared)
})

test('a broken query is refused', () => {
  for (const dcql of [undefined, { credentials: [] }])
    expect(() => matchPasses(dcql, [])).toThrow('bad_request')
})
