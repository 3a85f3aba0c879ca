// Requests as other verifiers write them, made and read with jose.
import 'reflect-metadata'
import { SubjectAlternativeNameExtension } from '@peculiar/x509'
import { compactDecrypt, decodeJwt, exportJWK, generateKeyPair, importJWK, jwtVerify, SignJWT } from 'jose'
import { expect, test, vi } from 'vitest'
import { createHolderKey } from '../../../../../renderer/wallet/crypto/holder-key.ts'
import { didOf } from '../../../../../renderer/wallet/crypto/did.ts'
import { planAnswer } from '../../../../../renderer/wallet/plan-answer.ts'
import { fetchRequest, parseRequestLink } from '../../../../../renderer/wallet/protocol/v1/request.ts'
import { didKeyOf } from '../../../../../server/credentials/did.ts'
import { createSigner, issue, sha256 } from '../../support.ts'
import { openRequest, show } from '../../steps.ts'

vi.stubGlobal('location', new URL('http://127.0.0.1:1/wallet'))

const SHOP = 'https://shop.test/answer'
const key = await createHolderKey()
const signer = await createSigner({
  extensions: [new SubjectAlternativeNameExtension([{ type: 'dns', value: 'shop.test' }])],
})
const card = {
  key,
  issuer: { url: 'http://127.0.0.1:1' },
  offered: { scope: 'member' },
  credential: await issue(signer, { vct: 'member' }, { name: 'Ada', mail: 'ada@example.test', age: 30 }),
}
const vc = { type: ['VerifiableCredential', 'Crew'], credentialSubject: { name: 'Ada', role: 'Sound' } }
const crew = { key, credential: await signer.sign('JWT', { sub: didOf(key.publicJwk, 'did:key'), vc }) }

const descriptor = (id, fields, rest = {}) => ({ id, constraints: { fields, ...rest } })
const definitionOf = (...input_descriptors) => ({ id: 'd', input_descriptors })
const NAME = descriptor('name', [{ path: ['$.vct'] }, { path: ['$.name', '$.mail'] }])
const ROLE = descriptor('role', [
  { path: ['$.vc.credentialSubject.role'], filter: { type: 'string', pattern: '^So' } },
])
const plain = {
  client_id: SHOP,
  client_id_scheme: 'redirect_uri',
  nonce: 'n',
  state: 's',
  presentation_definition: definitionOf(NAME),
}
const linkOf = (parameters) =>
  `x://?${new URLSearchParams(
    Object.entries(parameters).flatMap(([name, value]) =>
      value === undefined ? [] : [[name, typeof value === 'string' ? value : JSON.stringify(value)]],
    ),
  )}`
const fragmentOf = ({ outcome }) =>
  Object.fromEntries(new URLSearchParams(new URL(outcome.redirectUri).hash.slice(1)))
const posted = (client_id, client_id_scheme, response_uri = SHOP) => ({
  ...plain,
  client_id,
  client_id_scheme,
  response_uri,
  response_mode: 'direct_post',
})
const byCertificate = async (given) =>
  linkOf({ client_id: given.client_id, request: await signer.sign('oauth-authz-req+jwt', given) })

test('with no response mode, the answer goes in the fragment, with one claim for each field', async () => {
  const shown = await show(linkOf(plain), [card])
  const { vp_token, presentation_submission, state } = fragmentOf(shown)
  expect([shown.request.proof, shown.outcome.redirectUri.split('#')[0], state]).toEqual([
    'unsigned',
    SHOP,
    's',
  ])
  expect(shown.fits[0].disclosures.map(({ value }) => value)).toEqual(['Ada'])
  expect(decodeJwt(vp_token.split('~').at(-1))).toMatchObject({ aud: SHOP, nonce: 'n' })
  expect(JSON.parse(presentation_submission)).toMatchObject({
    definition_id: 'd',
    descriptor_map: [{ id: 'name', path: '$', format: 'vc+sd-jwt' }],
  })
})

test('two formats answer together, signed and then encrypted', async () => {
  const { publicKey, privateKey } = await generateKeyPair('ECDH-ES')
  const client_metadata = {
    authorization_signed_response_alg: 'ES256',
    authorization_encrypted_response_alg: 'ECDH-ES',
    jwks: { keys: [await exportJWK(publicKey)] },
  }
  const link = linkOf({
    ...plain,
    response_mode: 'fragment.jwt',
    client_metadata,
    presentation_definition: definitionOf(NAME, ROLE),
  })
  const { plaintext } = await compactDecrypt(fragmentOf(await show(link, [card, crew])).response, privateKey)
  const holder = await importJWK(key.publicJwk, 'ES256')
  const { payload } = await jwtVerify(plaintext, holder, { audience: SHOP })
  expect(payload.presentation_submission.descriptor_map[1]).toMatchObject({
    path: '$[1]',
    format: 'jwt_vp_json',
    path_nested: { format: 'jwt_vc_json' },
  })
  const presentation = await jwtVerify(payload.vp_token[1], holder, {
    audience: SHOP,
    issuer: didKeyOf(key.publicJwk),
  })
  expect(presentation.payload).toMatchObject({ nonce: 'n', vp: { verifiableCredential: [crew.credential] } })
})

test('limit_disclosure keeps back a card that cannot be cut down, and a choice takes the fewest', async () => {
  const plan = async (more) => planAnswer(await openRequest(linkOf({ ...plain, ...more })), [card, crew])
  const limited = descriptor('role', ROLE.constraints.fields, { limit_disclosure: 'required' })
  expect(await plan({ presentation_definition: definitionOf(limited) })).toMatchObject({
    choices: [],
    withheld: [{ objection: 'whole' }],
  })
  const options = [descriptor('age', [{ path: ['$.age'], filter: { minimum: 65 } }]), ROLE, NAME]
  const presentation_definition = {
    ...definitionOf(...options.map((one) => ({ ...one, group: ['A'] }))),
    submission_requirements: [{ rule: 'pick', min: 1, from: 'A' }],
  }
  expect((await plan({ presentation_definition })).choices).toMatchObject([[{ queryId: 'role' }]])
  expect((await plan({ presentation_definition: undefined, scope: 'openid member' })).choices).toMatchObject([
    [{ held: card, disclosures: [] }],
  ])
})

test('an unsigned request gets no card that has a policy, even if it is on the list', async () => {
  const guarded = { ...card, offered: { policy: { policy: 'allowList', values: [SHOP] } } }
  expect(await planAnswer(await openRequest(linkOf(plain)), [guarded])).toMatchObject({
    choices: [],
    withheld: [{ objection: 'cannot_tell' }],
  })
})

test.each(['presentation_definition_uri', 'client_metadata_uri', 'request_uri'])(
  'a %s at another site waits for consent',
  async (name) => {
    const link = linkOf({ ...plain, presentation_definition: undefined, [name]: 'http://127.0.0.1:2/it' })
    await expect(fetchRequest(parseRequestLink(new URL(link).searchParams), [])).rejects.toMatchObject({
      origin: 'http://127.0.0.1:2',
    })
  },
)

test.each([
  [SHOP, 'redirect_uri', 'unchecked'],
  ['shop.test', 'x509_san_dns', 'host'],
  ['x509_san_dns:shop.test', undefined, 'host'],
  ['did:web:shop.test', 'did', 'unchecked'],
  ['https://shop.test', undefined, 'unchecked'],
])('the client %s (%s) is answered at its own address alone', async (id, scheme, proof) => {
  expect((await openRequest(await byCertificate(posted(id, scheme)))).proof).toBe(proof)
  const elsewhere = await byCertificate(posted(id, scheme, 'https://shop.test.other.test/answer'))
  await expect(openRequest(elsewhere)).rejects.toThrow(/^(bad|unsupported)_request$/)
})

test.each(['ES256', 'EdDSA'])('a DID on %s must have signed its request', async (alg) => {
  const [own, other] = [await generateKeyPair(alg), await generateKeyPair(alg)]
  const jwk = await exportJWK(own.publicKey)
  for (const did of [didKeyOf(jwk), `did:jwk:${Buffer.from(JSON.stringify(jwk)).toString('base64url')}`]) {
    const signedBy = async ({ privateKey }, more = {}) =>
      linkOf({
        client_id: did,
        request: await new SignJWT({ ...posted(did, 'did'), ...more })
          .setProtectedHeader({ alg, kid: `${did}#0` })
          .sign(privateKey),
      })
    expect(await openRequest(await signedBy(own))).toMatchObject({ proof: 'did', chain: [] })
    await expect(openRequest(await signedBy(other))).rejects.toThrow('bad_request')
    await expect(openRequest(await signedBy(own, { exp: 1 }))).rejects.toThrow('request_expired')
    for (const scheme of ['did', 'pre-registered', 'redirect_uri', 'verifier_attestation', undefined])
      await expect(openRequest(linkOf(posted(did, scheme)))).rejects.toThrow('bad_request')
  }
})

test.each([
  ['shop.test', 'x509_san_dns'],
  [`x509_hash:${sha256(signer.der)}`, undefined],
  [sha256(signer.der), 'x509_hash'],
])('the client %s (%s) cannot ask unsigned', async (id, scheme) => {
  await expect(openRequest(linkOf(posted(id, scheme)))).rejects.toThrow('bad_request')
})

test('a certificate without the name does not speak for a host', async () => {
  const link = await byCertificate(posted('other.test', 'x509_san_dns', 'https://other.test/answer'))
  await expect(openRequest(link)).rejects.toThrow('bad_request')
})
