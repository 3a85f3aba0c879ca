import { X509Certificate } from 'node:crypto'
import * as fc from 'fast-check'
import { decodeProtectedHeader, jwtVerify } from 'jose'
import { expect, test } from 'vitest'
import { claimsByName } from '../../../../server/dialects/issuance-drafts/claims-by-name.ts'
import { configure } from '../../../support/configured.ts'
import { GRANT } from '../../../support/plain-wallet.ts'
import { DRAFTS, sharedKiosk } from './kiosk.ts'

const kiosk = sharedKiosk()
const PICTURE = 'https://club.example/card.png'

test.each(DRAFTS)(
  '%s has its own identifier, without a final slash, at both well-known paths',
  async (draft) => {
    const issuer = `${kiosk.url}/main/${draft}`
    const server = {
      issuer,
      token_endpoint: `${issuer}/token`,
      authorization_endpoint: `${issuer}/authorize`,
    }
    const documents = {
      'openid-credential-issuer': {
        credential_issuer: issuer,
        credential_endpoint: `${issuer}/credential`,
        batch_credential_endpoint: `${issuer}/batch_credential`,
        deferred_credential_endpoint: `${issuer}/deferred_credential`,
      },
      'oauth-authorization-server': server,
      'openid-configuration': server,
    }
    for (const [name, expected] of Object.entries(documents)) {
      for (const path of [`/main/${draft}/.well-known/${name}`, `/.well-known/${name}/main/${draft}`]) {
        const document = await kiosk.anonymous.get(path)
        expect(document, path).toMatchObject(expected)
        expect(document).not.toHaveProperty('nonce_endpoint')
      }
    }
    const { jwks_uri } = await kiosk.anonymous.get(`${issuer}/.well-known/openid-configuration`)
    expect((await kiosk.anonymous.get(jwks_uri)).keys).not.toEqual([])
    const unknown = await kiosk.anonymous.call('GET', `/nobody/${draft}/.well-known/openid-configuration`)
    expect(unknown.status).toBe(404)
  },
)

test('draft 13 has a map of configurations, and signs its metadata', async () => {
  const { metadata, issuer } = await kiosk.offered('draft13')
  const { signed_metadata, ...plain } = metadata
  expect(plain).toMatchObject({
    authorization_servers: [issuer],
    notification_endpoint: `${issuer}/notification`,
    credential_identifiers_supported: true,
    credential_response_encryption: { encryption_required: false },
  })
  const { member, crew, [`pass-${kiosk.event.id}`]: pass } = plain.credential_configurations_supported
  expect(member).toEqual({
    format: 'vc+sd-jwt',
    scope: 'member',
    vct: 'urn:example:member',
    display: [{ name: 'Member card' }],
    claims: { level: {} },
    credential_signing_alg_values_supported: ['ES256'],
    cryptographic_binding_methods_supported: ['jwk', 'did:key', 'did:jwk'],
    proof_types_supported: { jwt: expect.any(Object), ldp_vp: expect.any(Object) },
  })
  expect(crew.credential_definition).toEqual({
    type: ['VerifiableCredential', 'CrewCard'],
    credentialSubject: { name: {} },
  })
  expect(pass).toMatchObject({ format: 'vc+sd-jwt', claims: { name: { display: [{ name: 'Name' }] } } })

  const leaf = new X509Certificate(Buffer.from(decodeProtectedHeader(signed_metadata).x5c[0], 'base64'))
  const { payload } = await jwtVerify(signed_metadata, leaf.publicKey, { issuer, subject: issuer })
  expect(payload).toEqual({
    ...plain,
    iss: issuer,
    sub: issuer,
    iat: expect.any(Number),
    exp: expect.any(Number),
  })
})

test('draft 11 has a list of credentials and one authorization server', async () => {
  const { metadata, issuer, entries } = await kiosk.offered('draft11', ['crew', 'member'])
  expect(metadata.authorization_server).toBe(issuer)
  expect(metadata).not.toHaveProperty('credential_configurations_supported')
  expect(entries[0]).toEqual({
    id: 'crew',
    format: 'jwt_vc_json',
    scope: 'crew',
    types: ['VerifiableCredential', 'CrewCard'],
    credentialSubject: { name: {} },
    display: [{ name: 'Crew' }],
    cryptographic_suites_supported: expect.arrayContaining(['ES256', 'EdDSA', 'ES256K']),
    cryptographic_binding_methods_supported: ['jwk', 'did:key', 'did:jwk'],
  })
  expect(entries[1]).toMatchObject({ format: 'vc+sd-jwt', vct: 'urn:example:member' })
})

test('order, value types, locales and pictures reach both drafts', async () => {
  const names = [
    { name: 'Picture', locale: 'en-US' },
    { name: 'Portrait', locale: 'fr-FR' },
  ]
  const claims = {
    picture: { mandatory: true, value_type: 'image/jpeg', display: names },
    address: { order: ['town'], town: { value_type: 'string' } },
  }
  const display = [
    { name: 'Card', logo: { uri: PICTURE, alt_text: 'Logo' }, background_image: { uri: PICTURE } },
  ]
  await configure(kiosk, 'shown', {
    config: { format: 'vc+sd-jwt', claims, order: ['address', 'picture'], display },
  })
  const [[newer], [older]] = await Promise.all(
    DRAFTS.map(async (one) => (await kiosk.offered(one, 'shown')).entries),
  )
  expect(newer).toMatchObject({ claims, order: ['address', 'picture'], display })
  expect(older).toMatchObject({ claims, order: ['address', 'picture'] })
  expect(older.display[0].logo).toEqual({ url: PICTURE, alt_text: 'Logo' })

  const path = '/main/draft13/.well-known/openid-credential-issuer'
  const { body, headers } = await kiosk.anonymous.call('GET', path, undefined, { 'accept-language': 'fr' })
  expect(body.credential_configurations_supported.shown.claims.picture.display).toEqual([names[1]])
  expect(headers.get('content-language')).toBe('fr-FR')
})

test('claims that are listed by path are nested by name', async () => {
  const listed = [
    { path: ['address'], display: [{ name: 'Address' }] },
    { path: ['address', 'town'], value_type: 'string' },
    { path: ['degrees', null, 'type'], mandatory: true },
  ]
  expect(claimsByName(listed)).toEqual({
    address: { display: [{ name: 'Address' }], town: { value_type: 'string' } },
    degrees: [{ type: { mandatory: true } }],
  })
  const name = fc.constantFrom('a', 'b', '__proto__', 'constructor')
  await fc.assert(
    fc.property(fc.array(fc.array(name, { minLength: 1, maxLength: 4 }), { minLength: 1 }), (paths) => {
      const tree = claimsByName(paths.map((path) => ({ path, mandatory: true })))
      const own = (node, key) => Object.getOwnPropertyDescriptor(node, key).value
      return paths.every((path) => path.reduce(own, tree).mandatory === true)
    }),
    { seed: 13 },
  )
})

test('each draft has its own offer', async () => {
  const more = { tx_code: '1234', tx_code_description: 'By SMS' }
  const code = { 'pre-authorized_code': expect.any(String) }
  expect((await kiosk.offered('draft13', 'member', more)).offer).toEqual({
    credential_issuer: `${kiosk.url}/main/draft13`,
    credential_configuration_ids: ['member'],
    grants: { [GRANT]: { ...code, tx_code: { input_mode: 'numeric', length: 4, description: 'By SMS' } } },
  })
  expect((await kiosk.offered('draft11', 'member', more)).offer).toEqual({
    credential_issuer: `${kiosk.url}/main/draft11`,
    credentials: ['member'],
    grants: { [GRANT]: { ...code, user_pin_required: true } },
  })
  for (const tx_code of ['123456789', 'abc'])
    expect(await kiosk.refusedOffer({ dialect: 'draft11', tx_code })).toMatch(/^tx_code: .*8 digits/)
})

test.each([
  [undefined, 'openid-credential-offer://?'],
  ['haip', 'haip://?'],
  ['talao', 'https://app.talao.co/app/download/oidc4vc?'],
  ['altme', 'https://app.altme.io/app/download/oidc4vc?'],
])('with the scheme %s a link begins with %s', async (scheme, start) => {
  const { uri } = await kiosk.offered('draft13', 'member', { scheme })
  expect(uri.split('credential_offer=')[0]).toBe(start)
})
