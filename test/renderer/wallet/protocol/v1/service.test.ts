// The wallet's protocol code against a real issuer and verifier, from another origin.
import { expect, test, vi } from 'vitest'
import { randomToken } from '../../../../../renderer/wallet/crypto/encoding.ts'
import { createHolderKey } from '../../../../../renderer/wallet/crypto/holder-key.ts'
import { planAnswer } from '../../../../../renderer/wallet/plan-answer.ts'
import {
  finishChallenge,
  redeemCode,
  startAuthorization,
} from '../../../../../renderer/wallet/protocol/oauth/authorization.ts'
import { redeemOffer } from '../../../../../renderer/wallet/protocol/oauth/token.ts'
import { parseOfferLink } from '../../../../../renderer/wallet/protocol/offer.ts'
import { joinSdJwt, parseSdJwt } from '../../../../../renderer/wallet/protocol/sd-jwt.ts'
import {
  checkCredential,
  notify,
  requestCredential,
  requestDeferred,
} from '../../../../../renderer/wallet/protocol/v1/issuance.ts'
import { resolveOffer } from '../../../../../renderer/wallet/protocol/v1/offer.ts'
import { fetchRequest, parseRequestLink } from '../../../../../renderer/wallet/protocol/v1/request.ts'
import { answerRequest } from '../../../../../renderer/wallet/protocol/v1/response.ts'
import { startKiosk } from '../../../../support/kiosk.ts'
import { webhookReceiver } from '../../../../support/webhook-receiver.ts'

vi.stubGlobal('location', new URL('http://127.0.0.1:1/wallet'))

const CLAIMS = {
  name: 'Ada',
  address: { city: 'Lagos', street: 'Marina' },
  clubs: ['chess', 'golf', 'choir'],
}
const FRAME = { _sd: ['name', 'address'], address: { _sd: ['city', 'street'] }, clubs: { _sd: [0, 1, 2] } }
const display = [
  { name: 'Member', locale: 'en-US' },
  { name: 'Mitglied', locale: 'de-DE' },
]
const queryOf = (uri) => new URL(uri).searchParams
const wanted = (id, claims, rest) => ({
  id,
  format: 'dc+sd-jwt',
  meta: { vct_values: [`urn:${id}`] },
  claims,
  ...rest,
})

async function startService() {
  const { api, url, event } = await startKiosk()
  const read = (uri) => resolveOffer(parseOfferLink(queryOf(uri)), { consented: [url], languages: ['de'] })
  const offer = async (credentialConfigurationIds, rest) =>
    read(
      (
        await api.post('/issuer-management/offer', {
          response_type: 'uri',
          credentialConfigurationIds,
          ...rest,
        })
      ).uri,
    )
  return {
    api,
    url,
    event,
    read,
    offer,
    configure: (id, rest) =>
      api.post('/issuer-management/credentials', {
        id,
        config: { format: 'dc+sd-jwt', vct: `urn:${id}`, display },
        claims: CLAIMS,
        disclosureFrame: FRAME,
        ...rest,
      }),
    async hold(ids) {
      const offered = await offer(ids)
      return collect(offered, await redeem(offered))
    },
    async ask(dcql_query, rest) {
      const { id } = await api.post('/presentation-management', {
        id: `r${randomToken()}`,
        dcql_query,
        ...rest,
      })
      const { uri } = await api.post('/presentation-management/request', {
        response_type: 'uri',
        requestId: id,
      })
      return fetchRequest(parseRequestLink(queryOf(uri)))
    },
  }
}

const dpopKeyFor = async ({ server }) => (server.takesDpop ? createHolderKey() : undefined)
const redeem = async (offer, txCode) =>
  redeemOffer(offer, { ...offer.grant, txCode, dpopKey: await dpopKeyFor(offer) })

async function collect({ issuer, credentials }, access) {
  const all = []
  for (const offered of credentials) {
    const key = offered.keyBinding ? await createHolderKey() : undefined
    const delivery = await requestCredential(issuer, access, { ...offered, key })
    all.push({
      issuer,
      offered,
      key,
      ...delivery,
      claims: delivery.credential && checkCredential(delivery.credential, key),
    })
  }
  return all
}

test('an offer of another origin waits for consent, and a pass is known as one', async () => {
  const { event, read, url } = await startService()
  const { offerUri } = await event.issue()
  const unasked = resolveOffer(parseOfferLink(queryOf(offerUri)), { consented: [], languages: [] })
  await expect(unasked).rejects.toMatchObject({ origin: url })
  const offer = await read(offerUri)
  expect(await collect(offer, await redeem(offer))).toMatchObject([{ offered: { isPass: true } }])
})

test('a wrong tx_code can be tried again, until the offer is dead', async () => {
  const { configure, offer } = await startService()
  await configure('member')
  const first = await offer(['member'], { tx_code: '1234' })
  expect(first).toMatchObject({
    grant: { txCode: { numeric: true, length: 4 } },
    credentials: [{ description: { name: 'Mitglied' } }],
  })
  await expect(redeem(first, '0000')).rejects.toThrow('wrong_tx_code')
  expect(await collect(first, await redeem(first, '1234'))).toMatchObject([{ claims: CLAIMS }])

  const second = await offer(['member'], { tx_code: '1234' })
  const problems = []
  for (const code of ['1', '2', '3', '4', '5', '1234'])
    await redeem(second, code).catch(({ problem }) => problems.push(problem))
  expect(problems.slice(3)).toEqual(['wrong_tx_code', 'offer_gone', 'offer_gone'])
})

test('a deferred credential arrives, and the issuer hears that a prompt one was accepted', async () => {
  const { configure, offer } = await startService()
  const [claims, notices] = [
    await webhookReceiver({ json: { deferred: true, interval: 7 } }),
    await webhookReceiver(),
  ]
  await configure('member', { claimsWebhook: claims.url, notificationWebhook: notices.url })
  const offered = await offer(['member'])
  const access = await redeem(offered)
  const [{ issuer, key, transactionId }] = await collect(offered, access)
  expect(await requestDeferred(issuer, access, transactionId)).toEqual({ transactionId, intervalSeconds: 7 })
  claims.answerWith({ json: { member: CLAIMS } })
  const { credential } = await requestDeferred(issuer, access, transactionId)
  expect(checkCredential(credential, key)).toMatchObject(CLAIMS)

  const prompt = await offer(['member'])
  const promptAccess = await redeem(prompt)
  const [{ notificationId: id }] = await collect(prompt, promptAccess)
  expect(id).toBeDefined()
  await notify({ endpoint: issuer.endpoints.notification, id, access: promptAccess }, 'accepted')
  expect((await notices.call()).body.notification.event).toBe('credential_accepted')
})

test('several credentials answer one request with only what it needs', async () => {
  const { configure, hold, ask } = await startService()
  await configure('member')
  await configure('voucher', { keyBinding: false })
  const held = await hold(['member', 'voucher'])
  const credentials = [
    wanted('member', [{ path: ['address', 'city'] }, { path: ['clubs', null], values: ['golf'] }]),
    wanted('voucher', [{ path: ['clubs', 1] }], { require_cryptographic_holder_binding: false }),
  ]
  const request = await ask(
    { credentials },
    { request_uri_method: 'post', redirectUri: 'https://shop.test/done' },
  )
  const fits = (await planAnswer(request, held)).choices.flat()
  const [member, voucher] = fits.map((fit) => parseSdJwt(joinSdJwt(fit)).claims)
  expect([member.name, member.address, member.clubs]).toEqual([undefined, { city: 'Lagos' }, ['golf']])
  expect([voucher.address, voucher.clubs]).toEqual([undefined, ['chess', 'golf']])
  expect(await answerRequest(request, fits)).toEqual({
    reply: expect.any(Object),
    admitted: true,
    redirectUri: expect.stringContaining('https://shop.test/done'),
  })
  expect(await planAnswer(await ask({ credentials: [wanted('voucher')] }), held)).toMatchObject({
    choices: [],
    withheld: [{ objection: 'unbound' }],
  })
})

test('a published policy is honoured', async () => {
  const { configure, hold, ask, url } = await startService()
  for (const [id, policy, value, objections] of [
    ['listed', 'allowList', `${url}/main`, []],
    ['unlisted', 'allowList', `${url}/other`, ['not_listed']],
    ['rooted', 'rootOfTrust', `${url}/main`, []],
    ['unrooted', 'rootOfTrust', 's9tIpPmhxdiuNkHMEWNpYim8S8Y', ['not_trusted']],
  ]) {
    await configure(id, { embeddedDisclosurePolicy: { policy, values: [value] } })
    const { choices, withheld } = await planAnswer(await ask({ credentials: [wanted(id)] }), await hold([id]))
    expect(withheld.map(({ objection }) => objection)).toEqual(objections)
    expect(choices).toHaveLength(1 - objections.length)
  }
})

test('a credential is had for a presentation, under DPoP', async () => {
  const { api, configure, hold, offer } = await startService()
  await configure('member')
  const held = await hold(['member'])
  await api.post('/presentation-management', {
    id: 'members',
    dcql_query: { credentials: [wanted('member')] },
  })
  await configure('upgrade', { presentation_during_issuance: { type: 'members' } })
  const offered = await offer(['upgrade'], { flow: 'authorization_code' })
  const attempt = {
    offer: offered,
    state: 's',
    codeVerifier: randomToken(),
    dpopKey: await dpopKeyFor(offered),
  }

  const { query, authSession } = await startAuthorization(attempt)
  const request = await fetchRequest(parseRequestLink(query))
  const { reply } = await answerRequest(request, (await planAnswer(request, held)).choices.flat())
  const access = await redeemCode(attempt, (await finishChallenge(attempt, authSession, reply)).code)
  expect(access.dpopKey).toBeDefined()
  expect(await collect(offered, access)).toMatchObject([{ claims: { vct: 'urn:upgrade' } }])
})
