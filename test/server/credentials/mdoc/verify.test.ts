import { expect, test } from 'vitest'
import { DAY, HOUR } from '../../../../shared/base/clock.ts'
import { startKiosk } from '../../../support/kiosk.ts'
import {
  cbor,
  cwtList,
  deviceResponse,
  fullDate,
  issueMdoc,
  MDL,
  MDL_NAMESPACE,
  MDL_QUERY,
} from '../../../support/mdoc-wallet.ts'
import { certify, startSite, tokenList } from '../../../support/other-issuer.ts'
import { newHolder } from '../../../support/plain-wallet.ts'
import { readPresentation } from '../../../../server/credentials/read.ts'
import { licenceDoor } from './door.ts'

const licence = (elements) => ({ claims: { [MDL_NAMESPACE]: elements } })
const withParts = (held, parts) => ({
  ...held,
  credential: cbor({ ...held.issuerSigned, ...parts }).toString('base64url'),
})

test('a licence under a trusted root gets in, on every curve and digest', async () => {
  const { signer, root, reasonFor } = await licenceDoor()
  for (const alg of ['ES256', 'ES384', 'ES512', 'EdDSA'])
    expect(await reasonFor(issueMdoc(signer, { holder: await newHolder(alg) })), alg).toBe('ok')
  for (const digestAlgorithm of ['SHA-384', 'SHA-512'])
    expect(await reasonFor(issueMdoc(signer, { digestAlgorithm }))).toBe('ok')
  expect(await reasonFor(issueMdoc(await certify({ by: await certify({ by: root, ca: true }) })))).toBe('ok')
})

test('each fault has its own reason', async () => {
  const { signer, root, reasonFor } = await licenceDoor()
  const [good, other] = [await issueMdoc(signer), await issueMdoc(signer, licence({ given_name: 'Eve' }))]
  const stranger = await certify({ by: await certify({ ca: true }) })
  const lapsed = await certify({ by: root, notAfter: new Date(Date.now() - HOUR) })
  const items = good.issuerSigned.nameSpaces[MDL_NAMESPACE]
  const cases = {
    untrusted_issuer: [issueMdoc(stranger), issueMdoc(lapsed)],
    bad_signature: [
      issueMdoc({ ...stranger, x5c: signer.x5c }),
      withParts(good, { nameSpaces: other.issuerSigned.nameSpaces }),
      withParts(good, { nameSpaces: { [MDL_NAMESPACE]: items, 'org.example': items } }),
      withParts(good, { nameSpaces: { [MDL_NAMESPACE]: [...items, ...items] } }),
      { ...(await issueMdoc(signer, { doctype: 'org.example.library' })), doctype: MDL },
    ],
    expired: [issueMdoc(signer, { validFrom: Date.now() - 2 * HOUR, validUntil: Date.now() - HOUR })],
    not_yet_valid: [issueMdoc(signer, { validFrom: Date.now() + HOUR, validUntil: Date.now() + DAY })],
    query_not_met: [
      issueMdoc(signer, { doctype: 'org.example.library' }),
      issueMdoc(signer, licence({ family_name: 'Byron' })),
      issueMdoc(signer, { claims: { 'org.example': { given_name: 'Ada' } } }),
      withParts(good, { nameSpaces: undefined }),
    ],
    bad_holder_proof: [{ ...good, holder: other.holder }],
  }
  for (const [reason, all] of Object.entries(cases))
    for (const [index, held] of all.entries())
      expect(await reasonFor(held), `${reason} ${index}`).toBe(reason)
})

test("the device signs the whole handover, and its own words are no issuer's claim", async () => {
  const { signer, send } = await licenceDoor()
  const held = await issueMdoc(signer)
  const changes = [
    { response_uri: 'https://other.example' },
    { response_mode: 'direct_post' },
    { origin: 'https://a.example' },
  ]
  for (const change of changes)
    expect((await send((request) => deviceResponse(held, { ...request, ...change }))).error).toBe(
      'bad_holder_proof',
    )
  const deviceAuth = { deviceMac: [cbor(new Map([[1, 5]])), {}, null, Buffer.alloc(32)] }
  expect(JSON.stringify(await send((request) => deviceResponse(held, request, { deviceAuth })))).toMatch(
    /bad_holder_proof.*MAC/,
  )
  const nameless = await issueMdoc(signer, licence({ family_name: 'Byron' }))
  const selfSaid = { [MDL_NAMESPACE]: { given_name: 'Ada' } }
  expect((await send((request) => deviceResponse(nameless, request, { selfSaid }))).error).toBe(
    'query_not_met',
  )
})

test("a plain answer and the browser's two kinds each have their own handover", async () => {
  const held = await issueMdoc(await certify())
  const [client_id, nonce, response_uri, origin] = [
    'redirect_uri:https://a.example/r',
    'n',
    'https://a.example/r',
    'https://a.example',
  ]
  const ways = [
    [
      { client_id, nonce, response_uri, response_mode: 'direct_post' },
      { via: 'redirect', responseUri: response_uri },
    ],
    [
      { origin, nonce },
      { via: 'browser', origin },
    ],
    [
      { origin, encryptionInfo: 'aW5mbw' },
      { via: 'iso-browser', origin, encryptionInfo: 'aW5mbw' },
    ],
  ]
  for (const [request, own] of ways) {
    const [shown] = readPresentation(deviceResponse(held, request))
    for (const handover of [undefined, ...ways.map(([, one]) => one)]) {
      const result = await shown
        .checkHolder({ audience: client_id, nonce, handover })
        .catch(({ reason }) => reason)
      expect(result).toBe(handover === own ? true : 'bad_holder_proof')
    }
  }
})

test('Brainpool is refused by name', async () => {
  const { signer, send } = await licenceDoor()
  const holder = await newHolder()
  const held = await issueMdoc(signer, {
    holder: { ...holder, jwk: { ...holder.jwk, crv: 'brainpoolP256r1' } },
  })
  expect(JSON.stringify(await send((request) => deviceResponse(held, request)))).toMatch(
    /bad_holder_proof.*Brainpool/,
  )
  // The certificate's curve is swapped for brainpoolP256r1.
  const der = Buffer.from(signer.x5c[0], 'base64')
    .toString('hex')
    .replace('06082a8648ce3d030107', '06092b2403030208010107')
  const signed = await issueMdoc({ ...signer, x5c: [Buffer.from(der, 'hex').toString('base64')] })
  expect(JSON.stringify(await send((request) => deviceResponse(signed, request)))).toMatch(
    /bad_signature.*Brainpool/,
  )
})

test('dates and bytes become text, and no namespace can stand in for what the checks read', async () => {
  const claims = {
    [MDL_NAMESPACE]: {
      birth_date: fullDate('2001-02-03'),
      portrait: Buffer.from('abc'),
      rights: [{ code: 'B' }],
    },
    status: { status_list: 1 },
  }
  const [{ alleged }] = readPresentation((await issueMdoc(await certify(), { claims })).credential)
  expect(alleged.claims[MDL_NAMESPACE]).toEqual({
    birth_date: '2001-02-03',
    portrait: 'YWJj',
    rights: [{ code: 'B' }],
  })
  expect(alleged.claims).not.toHaveProperty('status')
})

test.each([
  ['JWT', (signer, uri) => tokenList(signer, uri, { marks: { 3: 1 } })],
  ['CWT', (signer, uri) => cwtList(signer, uri, { revoked: [3] })],
])('a kept %s list revokes a licence, also offline', async (_form, listOf) => {
  const site = await startSite()
  const uri = `${site.url}/list`
  const { signer, sync, reasonFor } = await licenceDoor({ whenStatusUnknown: 'deny' }, { statusLists: [uri] })
  const at = (idx) => issueMdoc(signer, { status: { status_list: { uri, idx } } })
  const publish = (list) => (site.pages['/list'] = (_request, response) => response.end(list))
  publish(listOf(await certify(), uri))
  await sync()
  expect((await sync())[0].lastError.code).toBe('wrong_signer')
  expect(await reasonFor(at(2))).toBe('status_unknown')
  publish(listOf(signer, uri))
  await sync()
  site.stop()
  expect([await reasonFor(at(2)), await reasonFor(at(3))]).toEqual(['ok', 'revoked'])
  const status = { identifier_list: { id: Buffer.from('1'), uri } }
  expect(await reasonFor(issueMdoc(signer, { status }))).toBe('status_unknown')
})

test('a door does not save with a query or dialect that nothing could answer', async () => {
  const { api } = await startKiosk()
  const refusalOf = async (change, more = {}) => {
    const credentialQuery = { credentials: [{ ...MDL_QUERY.credentials[0], ...change }] }
    const { status, body } = await api.call('POST', '/v1/locks', { name: 'Bar', credentialQuery, ...more })
    return status === 400 ? body.message : 'saved'
  }
  expect(await refusalOf({})).toBe('saved')
  expect(await refusalOf({ format: 'ac_vc' })).toMatch(/^credentialQuery/)
  expect(await refusalOf({ meta: {} })).toMatch(/doctype_value/)
  for (const claim of [{ path: ['given_name'] }, { namespace: MDL_NAMESPACE, claim_name: 'given_name' }])
    expect(await refusalOf({ claims: [claim] })).toMatch(/^credentialQuery/)
  for (const dialect of ['draft18', 'draft20'])
    expect(await refusalOf({}, { dialect })).toMatch(/^dialect.*mdoc needs/)
})

test('a member is named in the log, and gets in once though the card was issued twice', async () => {
  const identifyBy = [MDL_NAMESPACE, 'number']
  const { signer, reasonFor, verdicts } = await licenceDoor({ identifyBy, rules: { entries: 1 } })
  const card = (number) => issueMdoc(signer, licence({ given_name: 'Ada', name: 'Ada Byron', number }))
  expect(await reasonFor(card('0042'))).toBe('ok')
  expect(JSON.stringify(await verdicts())).toContain('"name":"Ada Byron"')
  expect([await reasonFor(card('0042')), await reasonFor(card('42'))]).toEqual(['already_used', 'ok'])
})
