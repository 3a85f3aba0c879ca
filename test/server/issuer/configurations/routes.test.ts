import { createHash, randomUUID } from 'node:crypto'
import { expect, test } from 'vitest'
import { sha256 } from '../../../../server/base/digest.ts'
import { MAX_IMAGE_BYTES } from '../../../../shared/issuer/issuance.ts'
import { startKiosk } from '../../../support/kiosk.ts'
import { receive } from '../../../support/plain-wallet.ts'
import { clientApi, newTenant } from '../../../support/tenants.ts'
import { CREDENTIALS, ISSUANCE, member, svg } from './examples.ts'

const nested = (depth) => (depth === 0 ? {} : { in: nested(depth - 1) })
const entryOf = async ({ anonymous }) =>
  (await anonymous.get('/main/.well-known/openid-credential-issuer')).credential_configurations_supported
    .member

test('older spellings are taken and never written, and a second save keeps the first date', async () => {
  const { api, advance } = await startKiosk()
  const auth = { type: 'apiKey', config: { headerName: 'x-key', value: 'secret' } }
  const given = member({
    config: { format: 'vc+sd-jwt', scope: null },
    claims: { nickname: null },
    vct: 'urn:club:member',
    keyId: null,
    lifetime: 60,
    createdAt: '2001-01-01T00:00:00Z',
    claimsWebhook: 'https://club.example/claims',
    presentation_during_issuance: { type: 'age', webhook: { url: 'https://club.example/age', auhth: auth } },
    embeddedDisclosurePolicy: { policy: 'allow', values: ['https://bar.example'] },
  })
  const { warnings, ...saved } = await api.post(CREDENTIALS, given)
  expect(warnings).toEqual(['lifetime: is not an option, and was left out'])
  expect(saved).toEqual({
    ...member({ config: { vct: 'urn:club:member' }, claims: { nickname: null } }),
    keyBinding: true,
    statusManagement: false,
    createdAt: expect.not.stringContaining('2001-'),
    claimsWebhook: { url: 'https://club.example/claims' },
    presentation_during_issuance: { type: 'age', webhook: { url: 'https://club.example/age', auth } },
    embeddedDisclosurePolicy: { policy: 'allowList', values: ['https://bar.example'] },
  })
  expect(await api.get(CREDENTIALS)).toEqual([saved])

  advance(5000)
  const credentials = [{ id: 'a', format: 'sd-jwt-dc', meta: { vct_values: 'urn:bar' } }]
  await api.post(
    CREDENTIALS,
    member({ embeddedDisclosurePolicy: { policy: 'attestationBased', values: [{ credentials }] } }),
  )
  const replaced = await api.get(`${CREDENTIALS}/member`)
  expect(replaced).not.toHaveProperty('claimsWebhook')
  expect(replaced.createdAt).toBe(saved.createdAt)
  expect(replaced.embeddedDisclosurePolicy.values[0].credentials).toEqual([
    { id: 'a', format: 'dc+sd-jwt', meta: { vct_values: ['urn:bar'] } },
  ])
  await api.delete(`${CREDENTIALS}/member`)
  expect((await api.call('DELETE', `${CREDENTIALS}/member`)).status).toBe(404)
})

test("an invalid configuration is refused with the field's path", async () => {
  const { api, logged } = await startKiosk()
  const cases = [
    ['id', { id: 'pass-1' }],
    ['id', { id: '../x' }],
    ['config.format', { config: { format: 'ac_vc' } }],
    ['config.doctype', { config: { format: 'mso_mdoc' } }],
    ['keyBinding', { config: { format: 'mso_mdoc', doctype: 'org.example.1' }, keyBinding: false }],
    ['config.vct', { vct: 'urn:gatehouse:pass:1' }],
    ['vct.extends', { vct: { extends: 'urn:gatehouse:pass:1' } }],
    ['config.display.0.text_color', { config: { display: [{ text_color: 'url(x)' }] } }],
    ['config.display.0.logo.uri', { config: { display: [{ logo: { uri: 'javascript:1' } }] } }],
    ['claims.cnf', { claims: { cnf: {} } }],
    ['claims.a.0._sd', { claims: { a: [{ _sd: [] }] } }],
    ['claims.in.in.in', { claims: nested(17) }],
    ['claims', { claims: { photo: 'x'.repeat(140_000) } }],
    ['config.in.in', { config: nested(50) }],
    ['disclosureFrame._sd.1', { disclosureFrame: { _sd: ['name', 'status'] } }],
    ['disclosureFrame.cnf', { disclosureFrame: { cnf: { _sd: ['jwk'] } } }],
    ['disclosureFrame.address._sd_decoy', { disclosureFrame: { address: { _sd_decoy: 1e9 } } }],
    ['lifeTime', { lifeTime: -1 }],
    ['keyId', { keyId: 'none' }],
    ['claimsWebhook.url', { claimsWebhook: 'ftp://club.example' }],
    ['embeddedDisclosurePolicy.policy', { embeddedDisclosurePolicy: { policy: 'deny' } }],
    ['embeddedDisclosurePolicy.values', { embeddedDisclosurePolicy: { policy: 'rootOfTrust', values: [] } }],
  ]
  for (const [path, change] of cases) {
    const { status, body } = await api.call('POST', CREDENTIALS, member(change))
    expect([status, body.message?.split(': ')[0]]).toEqual([400, path])
  }
  expect([await api.get(CREDENTIALS), logged]).toEqual([[], []])
  await api.post(
    CREDENTIALS,
    member({ claims: { order: { status: 'paid' } }, disclosureFrame: { order: { _sd: ['status'] } } }),
  )
})

test('a configuration from elsewhere gets its key, and is issued with its type metadata', async () => {
  const kiosk = await startKiosk()
  const { api, anonymous, url } = kiosk
  const schema = {
    properties: {
      iss: { const: '<PUBLIC_URL>' },
      name: { title: 'Name' },
      address: { properties: { town: {} } },
    },
    required: ['iss', 'vct', 'cnf', 'name'],
  }
  const config = member({ keyId: randomUUID(), vct: { name: 'Member' }, schema })
  expect((await api.post(CREDENTIALS, config)).warnings).toEqual([expect.stringMatching(/^keyId: .*made/)])
  expect((await api.post(CREDENTIALS, config)).warnings).toEqual([])

  const offer = await api.post('/issuer-management/offer', {
    response_type: 'uri',
    credentialConfigurationIds: ['member'],
  })
  const { claims } = await receive(offer.uri)
  expect(claims).toMatchObject({ name: 'Ada', vct: `${url}/main/credentials-metadata/vct/member` })
  const type = await anonymous.get(claims.vct)
  const served = await anonymous.call('GET', type.schema_uri)
  expect(type).toMatchObject({
    vct: claims.vct,
    name: 'Member',
    'schema_uri#integrity': `sha256-${createHash('sha256').update(served.bytes).digest('base64')}`,
  })
  expect(served.body.properties.iss.const).toBe(claims.iss)
  expect((await entryOf(kiosk)).credential_metadata.claims).toEqual([
    { path: ['name'], mandatory: true, display: [{ name: 'Name' }] },
    { path: ['address'] },
    { path: ['address', 'town'] },
  ])
})

test("a draft's entry becomes one of 1.0, with the images that there are", async () => {
  const kiosk = await startKiosk()
  const { api, anonymous, url } = kiosk
  const form = new FormData()
  form.set('file', new Blob([svg()]), 'our logo.svg')
  const headers = { authorization: `Bearer ${api.token}` }
  const logo = await (await fetch(`${url}/storage`, { method: 'POST', headers, body: form })).json()
  const back = await api.post('/storage?name=hall/back.svg', svg('red'))
  const display = [
    { name: 'Card', logo: { uri: 'our logo.svg' }, background_image: { url: '<PUBLIC_URL>/hall/back.svg' } },
    { name: 'Karte', locale: 'de_DE', logo: { uri: 'none.png' }, description: 'Von <PUBLIC_URL>' },
  ]
  const claims = { address: { mandatory: true, town: { value_type: 'string', display: [{ name: 'Town' }] } } }
  const policy = { policy: 'none' }
  await api.post(
    CREDENTIALS,
    member({
      config: { display, claims, house: 1, vct: 'urn:club' },
      vct: {},
      embeddedDisclosurePolicy: policy,
    }),
  )

  const entry = await entryOf(kiosk)
  expect(entry).toMatchObject({ vct: 'urn:club', house: 1, disclosure_policy: policy })
  expect(entry).not.toHaveProperty('claims')
  expect(entry.credential_metadata).toEqual({
    display: [
      { name: 'Card', logo: { uri: logo.url }, background_image: { uri: back.url, url: back.url } },
      { name: 'Karte', locale: 'de-DE', description: `Von ${url}/main` },
    ],
    claims: [
      { path: ['address'], mandatory: true },
      { path: ['address', 'town'], display: [{ name: 'Town' }] },
    ],
  })

  const served = await anonymous.call('GET', logo.url)
  expect(served.bytes).toEqual(svg())
  expect(served.headers.get('content-security-policy')).toContain('sandbox')
  expect(
    (await anonymous.call('GET', logo.url, undefined, { 'if-none-match': served.headers.get('etag') }))
      .status,
  ).toBe(304)

  const second = await startKiosk()
  await api.delete('/storage/our%20logo.svg')
  const entries = kiosk.parts.journal.read(kiosk.parts.journal.origin, 0, 1000)
  second.parts.journal.merge(entries.filter(({ type }) => type === 'image.saved').reverse())
  for (const each of [api, second.api])
    expect(await each.get('/storage')).toMatchObject([{ key: 'hall-back.svg' }])

  form.set('file', new Blob([Buffer.alloc(MAX_IMAGE_BYTES + 1)]), 'large.png')
  expect((await fetch(`${url}/storage`, { method: 'POST', headers, body: form })).status).toBe(413)
  expect((await api.call('POST', '/storage', Buffer.from('<html></html>'))).status).toBe(400)
  expect((await api.call('POST', '/storage?name=../x.svg', svg())).body.message).toMatch(/^name: /)
})

test('issuance settings change in part, and secrets stay with those who may see them', async () => {
  const kiosk = await startKiosk()
  const { api, parts } = kiosk
  const clientSecret = 'sixteen-letters-or-more'
  const webhook = { url: 'https://club.example/hook?token=hush', headers: { authorization: 'hush' } }
  const stored = () => parts.configurations.issuance('main')
  await api.post(ISSUANCE, {
    batchSize: 3,
    notifyWebhook: webhook,
    walletClients: [{ clientId: 'app', clientSecret }],
  })
  const shown = await api.post(ISSUANCE, {
    batchSize: null,
    walletClients: [{ clientId: 'app', redirectUris: ['app://back'] }],
  })
  expect(shown).toMatchObject({ batchSize: 3, notifyWebhook: webhook })
  expect(shown.walletClients).toEqual([{ clientId: 'app', redirectUris: ['app://back'], hasSecret: true }])
  expect(stored().walletClients[0].secretHash).toBe(sha256(clientSecret))

  await api.post(
    CREDENTIALS,
    member({
      claimsWebhook: webhook,
      notificationWebhook: webhook,
      presentation_during_issuance: { type: 'age', webhook },
    }),
  )
  const till = await clientApi(
    kiosk.url,
    await api.post('/client', { clientId: 'till', roles: ['issuance:offer'] }),
  )
  const other = await newTenant(kiosk)
  for (const path of [ISSUANCE, CREDENTIALS, `${CREDENTIALS}/member`]) {
    const seen = JSON.stringify(await till.get(path))
    expect([seen.includes('club.example'), seen.includes('hush')]).toEqual([true, false])
    expect(`${(await other.api.call('GET', path)).bytes}`).not.toContain('club.example')
  }
  expect((await till.call('POST', ISSUANCE, {})).status).toBe(403)

  await api.post(ISSUANCE, { notifyWebhook: null, walletClients: [{ clientId: 'app', hasSecret: false }] })
  expect([stored().notifyWebhook, stored().walletClients]).toEqual([
    undefined,
    [{ clientId: 'app', redirectUris: [] }],
  ])
  for (const [path, body] of [
    ['walletClients.0.clientSecret', { walletClients: [{ clientId: 'app', clientSecret: 'short' }] }],
    ['walletProviders.0.certificate', { walletProviders: [{ certificate: 'none' }] }],
    ['authServers.0', { authServers: ['login'] }],
  ])
    expect((await api.call('POST', ISSUANCE, body)).body.message.split(': ')[0]).toBe(path)
})
