import { decodeJwt } from 'jose'
import { expect, test } from 'vitest'
import { DAY, HOUR } from '../../../shared/base/clock.ts'
import { claimsIn, configure, issuedClaims, offerOf, redeem } from '../../support/configured.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { readOffer } from '../../support/plain-wallet.ts'
import { webhookReceiver } from '../../support/webhook-receiver.ts'

async function configured(more = {}) {
  const kiosk = await startKiosk()
  await configure(kiosk, 'member', more)
  return kiosk
}

test('claims come from the first source that there is, and are never merged', async () => {
  const ofOffer = await webhookReceiver({ json: { member: { a: 'offer hook' } } })
  const ofConfiguration = await webhookReceiver({ json: { member: { b: 'configuration hook' } } })
  const kiosk = await configured()
  const own = async (more) => {
    const { iss, iat, vct, cnf, status, ...claims } = (await issuedClaims(kiosk, more)).claims
    return claims
  }
  const values = { member: { c: 'offer' } }
  expect(await own({})).toEqual({ level: 'static' })
  await configure(kiosk, 'member', { claimsWebhook: ofConfiguration.url })
  expect(await own({})).toEqual({ b: 'configuration hook' })
  expect(await own({ values })).toEqual({ c: 'offer' })
  expect(await own({ claims: values })).toEqual({ c: 'offer' })
  expect(await own({ values, claimWebhook: { url: ofOffer.url } })).toEqual({ a: 'offer hook' })
  expect(ofConfiguration.calls.map(({ body }) => body)).toEqual([
    { session: expect.any(String), credential_configuration_id: 'member' },
  ])
})

test('a frame hides nested claims, and lifeTime counts from iat', async () => {
  const claims = { name: 'Ada', address: { town: 'Köln', country: 'DE' }, roles: ['crew', 'press'] }
  const disclosureFrame = {
    _sd: ['name', 'absent'],
    address: { _sd: ['town'] },
    roles: { _sd: [1] },
    gone: { deeper: { _sd: ['x'] } },
    name: { _sd: ['first'] },
  }
  const kiosk = await configured({ claims, disclosureFrame, lifeTime: 30, statusManagement: false })
  const response = await (await redeem(await offerOf(kiosk))).request()
  const signed = decodeJwt(response.body.credentials[0].credential.split('~')[0])
  expect(JSON.stringify(signed)).not.toMatch(/"Ada"|Köln|"press"/)
  expect(claimsIn(response)).toMatchObject(claims)
  expect(signed).toMatchObject({ exp: signed.iat + 30, address: { country: 'DE' } })
  expect(signed.exp * 1000).toBeGreaterThan(Date.now())
  expect(signed).not.toHaveProperty('status')
})

test('without key binding no proof is needed, and there is no cnf', async () => {
  const wallet = await redeem(await offerOf(await configured({ keyBinding: false })))
  const claims = claimsIn(await wallet.request({ proofs: undefined }))
  expect(claims.level).toBe('static')
  expect(claims).not.toHaveProperty('cnf')
})

test('an offer of several credentials completes with the last', async () => {
  const kiosk = await configured()
  await configure(kiosk, 'crew')
  const offer = await offerOf(kiosk, { credentialConfigurationIds: ['member', 'crew'] })
  const status = async () => (await kiosk.api.get(`/session/${offer.session}`)).status
  expect(await status()).toBe('active')
  const wallet = await redeem(offer)
  expect(claimsIn(await wallet.request()).vct).toBe('urn:example:member')
  expect(await status()).toBe('fetched')
  const byIdentifier = { credential_configuration_id: undefined, credential_identifier: 'crew' }
  expect(claimsIn(await wallet.request(byIdentifier)).vct).toBe('urn:example:crew')
  expect(await status()).toBe('completed')
  const unknown = await wallet.request({ ...byIdentifier, credential_identifier: 'other' })
  expect(unknown.body.error).toBe('unknown_credential_identifier')
})

test('an offer comes by reference, or as a picture', async () => {
  const kiosk = await configured()
  const { uri } = await offerOf(kiosk, { by: 'reference' })
  const document = await kiosk.anonymous.get(new URL(uri).searchParams.get('credential_offer_uri'))
  expect(document.credential_configuration_ids).toEqual(['member'])
  const body = { response_type: 'qrcode', credentialConfigurationIds: ['member'], tx_code: '1234' }
  const picture = await kiosk.api.call('POST', '/issuer-management/offer', body)
  expect(picture.bytes.toString('latin1', 1, 4)).toBe('PNG')
  const session = await kiosk.api.get(`/session/${picture.headers.get('x-session-id')}`)
  expect(JSON.stringify(session)).not.toContain('"1234"')
})

test('a wrong tx_code can be put right, until the fifth', async () => {
  const kiosk = await configured()
  const tries = async (...codes) => {
    const { uri, session } = await offerOf(kiosk, { tx_code: '4711' })
    const errors = []
    for (const tx_code of codes) errors.push((await readOffer(uri).token({ tx_code })).body.error)
    return { last: errors.at(-1), session: await kiosk.api.get(`/session/${session}`) }
  }
  expect(await tries('1', '2', '3', '4', '4711')).toMatchObject({
    last: undefined,
    session: { status: 'fetched' },
  })
  expect(await tries('1', '2', '3', '4', '5', '4711')).toMatchObject({
    last: 'invalid_grant',
    session: { status: 'failed' },
  })
  expect((await tries('')).last).toBe('invalid_request')
})

test.each([
  [{ credentialConfigurationIds: ['member', 'nobody'] }, 'credentialConfigurationIds.1'],
  [{ credentialConfigurationIds: [] }, 'credentialConfigurationIds'],
  [{ values: { member: { level: 7 } } }, 'values.member.level'],
  [{ values: { member: { level: 'gold', iss: 'https://other.example' } } }, 'values.member.iss'],
  [{ values: { other: {} } }, 'values.other'],
  [{ flow: 'authorization_code', tx_code: '1' }, 'tx_code'],
  [{ authorization_server: 'https://other.example' }, 'authorization_server'],
  [{ claimsWebhook: 'ftp://example.org' }, 'claimsWebhook.url'],
  [{ dialect: 'draft5' }, 'dialect'],
])('the offer %j is refused with its field', async (more, field) => {
  const kiosk = await configured({ schema: { properties: { level: { type: 'string' } } } })
  await expect(offerOf(kiosk, more)).rejects.toThrow(new RegExp(`400 .*"message":"${field}`))
  expect(await kiosk.api.get('/session')).toEqual([])
})

test('the schema is checked again before signing', async () => {
  const kiosk = await configured()
  const wallet = await redeem(await offerOf(kiosk, { values: { member: { level: 7 } } }))
  await configure(kiosk, 'member', { schema: { properties: { level: { type: 'string' } } } })
  expect((await wallet.request()).body).toMatchObject({
    error: 'credential_request_denied',
    message: expect.stringContaining('level'),
  })
})

test.each([{ status: 500 }, 'drop', { text: '<html>' }, { json: { other: {} } }])(
  'a claims webhook that answers %j leaves the token and the offer usable',
  async (answer) => {
    const hook = await webhookReceiver(answer)
    const kiosk = await configured({ claimsWebhook: hook.url })
    const offers = [await offerOf(kiosk), await offerOf(kiosk)]
    const wallets = await Promise.all(offers.map((offer) => redeem(offer)))
    for (const wallet of wallets)
      expect(await wallet.request()).toMatchObject({
        status: 503,
        body: { error: 'temporarily_unavailable' },
      })
    hook.answerWith({ json: { member: { level: 'gold' } } })
    expect(claimsIn(await wallets[0].request()).level).toBe('gold')
    expect((await wallets[0].token()).body.error).toBe('invalid_grant')
    expect(claimsIn(await (await redeem(offers[1])).request()).level).toBe('gold')
    expect((await wallets[1].request()).body.error).toBe('invalid_token')
  },
)

test('an offer ends with its time, when it is expired, and when its session is deleted', async () => {
  const kiosk = await configured()
  const [expired, deleted, late] = [await offerOf(kiosk), await offerOf(kiosk), await offerOf(kiosk)]
  const wallet = await redeem(expired)
  await kiosk.api.post(`/session/${expired.session}/expire`)
  await kiosk.api.delete(`/session/${deleted.session}`)
  expect((await wallet.request()).body.error).toBe('invalid_token')
  expect((await readOffer(deleted.uri).token()).body.error).toBe('invalid_grant')
  kiosk.advance(DAY + HOUR)
  expect((await readOffer(late.uri).token()).body.error).toBe('invalid_grant')
  const { exchanges, store } = kiosk.parts
  const all = () => exchanges.list('main', { limit: 10, offset: 0 }).map(({ status }) => status)
  exchanges.prune()
  expect(all()).toEqual(['expired', 'expired'])
  kiosk.advance(7 * DAY)
  exchanges.prune()
  expect([all(), store.all('SELECT id FROM offers')]).toEqual([[], []])
})
