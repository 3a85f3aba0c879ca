import { createPublicKey, X509Certificate } from 'node:crypto'
import { importJWK, jwtVerify } from 'jose'
import { expect, test } from 'vitest'
import { keyInDid } from '../../../../server/credentials/did.ts'
import { DraftSettings } from '../../../../shared/verifier/vp-dialects.ts'
import { DEFAULT_DRAFT_SETTINGS } from '../../../../shared/verifier/vp-links.ts'
import { fetchDraftRequest, presentDraft } from '../../../support/draft-wallet.ts'
import { fetchRequest, newHolder, present, seconds } from '../../../support/plain-wallet.ts'
import { kioskAskingForMembers } from '../../../support/presentations.ts'
import { draftDoor, linkOf, outcome } from './door.ts'

const BY_REFERENCE = { definitionBy: 'reference', metadataBy: 'reference' }

test('the defaults that pages use are those of the schema', () => {
  expect(DraftSettings.parse({})).toEqual(DEFAULT_DRAFT_SETTINGS)
})

test('a draft has a bare client id with its scheme, a definition, and its own metadata', async () => {
  const door = await draftDoor()
  for (const [dialect, didMethod] of [
    ['draft20', 'key'],
    ['draft18', 'jwk'],
  ]) {
    await door.speak({ didMethod }, { dialect })
    const challenge = await door.challenge()
    const request = await fetchDraftRequest(challenge)
    expect(linkOf(challenge)).toMatchObject({ client_id: request.client_id, client_id_scheme: 'did' })
    expect(request.client_id).toMatch(new RegExp(`^did:${didMethod}:`))
    expect(request.header.kid.split('#')[0]).toBe(request.client_id)
    await jwtVerify(request.jwt, await importJWK(await keyInDid(request.header.kid), 'ES256'))
    expect(request).toMatchObject({ response_type: 'vp_token', response_mode: 'direct_post' })
    expect(request.presentation_definition.input_descriptors).toHaveLength(1)
    expect(request).not.toHaveProperty('dcql_query')
    expect(request.client_metadata.vp_formats).toHaveProperty(['vc+sd-jwt'])
    expect(request.client_metadata).not.toHaveProperty('vp_formats_supported')
    expect((await fetchDraftRequest(challenge)).nonce).not.toBe(request.nonce)
    expect((await door.anonymous.call('POST', linkOf(challenge).request_uri, {})).status).toBe(404)
  }
})

test('every way of passing a request lets a guest in, once', async () => {
  const door = await draftDoor()
  for (const clientIdScheme of ['did', 'redirect_uri'])
    for (const requestBy of ['value', 'reference'])
      for (const more of [{}, { ...BY_REFERENCE, responseMode: 'direct_post.jwt' }]) {
        // A signed request with all of it inside is too long for a QR code.
        if (clientIdScheme === 'did' && requestBy === 'value' && !('definitionBy' in more)) continue
        await door.speak({ clientIdScheme, requestBy, ...more }, { link: 'openid4vp' })
        const [guest, challenge] = [await door.guest(), await door.challenge()]
        const request = await fetchDraftRequest(challenge)
        expect('request_uri' in linkOf(challenge)).toBe(requestBy === 'reference')
        expect('presentation_definition_uri' in request).toBe('definitionBy' in more)
        expect('client_metadata_uri' in request).toBe('metadataBy' in more)
        expect(request.metadata.client_name).toContain('Main door')
        expect(linkOf(challenge).client_id).toBe(request.client_id)
        if (clientIdScheme === 'redirect_uri') {
          expect(request.client_id).toBe(request.response_uri)
          expect(request.header?.alg ?? 'none').toBe('none')
        }
        expect(await presentDraft(guest, challenge)).toMatchObject({ status: 200, body: {} })
        expect(outcome(await presentDraft(guest, await door.challenge()))).toBe('already_used')
      }
})

test('x509_san_dns is signed under a certificate with that name, in standard base64', async () => {
  const door = await draftDoor({}, { publicUrl: 'https://door.example' })
  await door.speak({ clientIdScheme: 'x509_san_dns' })
  const uri = linkOf(await door.challenge()).request_uri.replace('https://door.example', door.url)
  const { client_id, header, jwt } = await fetchDraftRequest({ uri: `x://?request_uri=${uri}` })
  const leaf = new X509Certificate(Buffer.from(header.x5c[0], 'base64'))
  expect(leaf.raw.toString('base64')).toBe(header.x5c[0])
  expect([client_id, leaf.checkHost(client_id)]).toEqual(['door.example', 'door.example'])
  await jwtVerify(jwt, leaf.publicKey)
})

test('a verifier attestation must be for our key, and a DID stands in once it has expired', async () => {
  const door = await draftDoor()
  const key = createPublicKey((await door.parts.signers.current('main', 'requests')).key)
  const registrar = await newHolder()
  const attested = async (more = {}) => ({
    clientIdScheme: 'verifier_attestation',
    attestation: await registrar.sign(
      { typ: 'verifier-attestation+jwt' },
      { sub: 'old-mill', exp: seconds() + 60, cnf: { jwk: key.export({ format: 'jwk' }) }, ...more },
    ),
  })
  expect(await door.refusalOf({ drafts: await attested({ cnf: { jwk: registrar.jwk } }) })).toMatch(
    /400.*cnf/,
  )
  expect(await door.refusalOf({ drafts: await attested({ exp: 1 }) })).toMatch(/400.*expired/)
  const drafts = await attested()
  await door.speak(drafts)
  const request = await fetchDraftRequest(await door.challenge())
  expect(request).toMatchObject({ client_id: 'old-mill', header: { jwt: drafts.attestation } })
  await jwtVerify(request.jwt, key)
  expect(outcome(await presentDraft(await door.guest(), await door.challenge()))).toBe('ok')

  door.advance(61_000)
  await door.change({ name: 'Still editable' })
  expect(linkOf(await door.challenge()).client_id_scheme).toBe('did')
})

test('what cannot work is refused when it is saved, with the reason', async () => {
  const door = await draftDoor()
  const path = Array.from({ length: 40 }, (_, at) => ({ path: [`a_claim_with_a_long_name_${at}`] }))
  const asking = (more) => ({
    identifyBy: ['sub'],
    credentialQuery: {
      credentials: [{ id: 'a', format: 'dc+sd-jwt', meta: { vct_values: ['a'] }, ...more }],
    },
  })
  for (const [change, reason] of [
    [{ drafts: { clientIdScheme: 'x509_san_dns' } }, 'not an IP address'],
    [{ dialect: 'draft18', drafts: { clientIdScheme: 'x509_san_dns' } }, 'draft 18 has no'],
    [{ drafts: { clientIdScheme: 'verifier_attestation' } }, 'drafts.attestation'],
    [{ drafts: { encryptResponse: true } }, 'direct_post.jwt'],
    [{ drafts: { responseType: 'id_token' } }, 'acceptKeyAlone'],
    [{ drafts: { responseType: 'id_token', acceptKeyAlone: true } }, 'needs a pass'],
    [{ dialect: '1.0', link: 'talao' }, 'do not read 1.0'],
    [{ ...asking({ claims: path }), drafts: { requestBy: 'value' } }, 'a QR code holds'],
    [
      asking({
        claims: [...'abcd'].map((id) => ({ id, path: [id] })),
        claim_sets: [
          ['a', 'b'],
          ['c', 'd'],
        ],
      }),
      'Presentation Exchange',
    ],
  ])
    expect(await door.refusalOf(change)).toMatch(new RegExp(`^400 .*${reason}`))
  expect(await door.api.get(door.path)).toMatchObject({ dialect: 'draft20', drafts: DEFAULT_DRAFT_SETTINGS })
})

test('each invocation scheme starts the link', async () => {
  const door = await draftDoor()
  const starts = {
    talao: 'https://app.talao.co/app/download/authorize',
    altme: 'https://app.altme.io/app/download/authorize',
  }
  for (const link of ['openid4vp', 'openid', 'openid-vc', 'haip', 'siopv2', 'talao', 'altme']) {
    await door.change({ link })
    expect((await door.challenge()).uri.split('?client_id=')[0]).toBe(starts[link] ?? `${link}://`)
  }
})

test('one challenge has a link in each dialect that its door has not turned off', async () => {
  const door = await draftDoor()
  const linksOf = ({ id }) => door.anonymous.get(`/main/oid4vp/links/${id}`)
  const challenge = await door.challenge()
  const links = await door.anonymous.get(linkOf(challenge).links_uri)
  const [first, second] = [await door.guest(), await door.guest()]
  expect(outcome(await present(first, { uri: `x://?${links['1.0']}` }))).toBe('ok')
  expect(outcome(await presentDraft(first, { uri: `x://?${links.draft20}` }))).toBe('already_used')
  expect(outcome(await presentDraft(second, { uri: `x://?${links.draft18}` }))).toBe('ok')

  await door.change({ dialect: '1.0', otherDialects: ['draft18'] })
  const current = await door.challenge()
  expect(Object.keys(linkOf(current))).toEqual(['client_id', 'request_uri'])
  expect((await fetchRequest(current)).client_id).toMatch(/^x509_hash:/)
  expect(Object.keys(await linksOf(current))).toEqual(['1.0', 'draft18'])
  expect((await door.anonymous.call('GET', `/main/oid4vp/draft20/request/${current.id}`)).status).toBe(404)
  await door.change({ link: 'openid4vp' })
  expect(Object.keys(await linksOf(await door.challenge()))).toEqual(['1.0'])
})

test('a presentation configuration, and a flow that asks with one, can speak a draft', async () => {
  const service = await kioskAskingForMembers({ dialect: 'draft20', link: 'openid-vc' })
  const card = await service.club.card()
  for (const drafts of [{}, { clientIdScheme: 'redirect_uri' }, { requestBy: 'value', ...BY_REFERENCE }]) {
    await service.configure({ dialect: 'draft20', link: 'openid-vc', drafts })
    const opened = await service.open()
    expect(opened.uri).toMatch(/^openid-vc:.*client_id_scheme/)
    expect(await fetchRequest({ uri: opened.walletUrl })).toHaveProperty('dcql_query')
    expect(outcome(await presentDraft(card, opened))).toBe('ok')
    expect(await service.sessionOf(opened)).toMatchObject({ status: 'completed', requestUrl: opened.uri })
  }
  await service.configure()
  const accepted = (credentials) => ({ shown: credentials.length })
  const asked = await service.parts.presentations.ask('main', 'member', { dialect: 'draft18', accepted })
  expect((await presentDraft(card, asked)).body).toEqual({ shown: 1 })
})
