import { expect, test } from 'vitest'
import { MINUTE } from '../../../shared/base/clock.ts'
import { configure, offerOf } from '../../support/configured.ts'
import { kioskWithClub, kioskWithDoor } from '../../support/credential-door.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { issueCard, newKey, startClub, startSite, tokenList } from '../../support/other-issuer.ts'
import { receive } from '../../support/plain-wallet.ts'

async function twoVenues() {
  const [door, club] = [await kioskWithDoor({ identifyBy: ['name'] }), await startKiosk()]
  await configure(club, 'member', { claims: { name: 'Ada' } })
  return { ...door, club, card: async () => receive((await offerOf(club)).uri) }
}

test.each(['', '/', '/admin/issuers'])(
  'another Gatehouse is trusted by its address and "%s"',
  async (path) => {
    const { club, trust } = await twoVenues()
    expect(await trust({ metadataUrl: club.url + path })).toMatchObject({ issuer: `${club.url}/main` })
  },
)

test('its lists are found at once, so its first card gets in with the line down', async () => {
  const { club, card, trust, reasonFor, api } = await twoVenues()
  const old = await card()
  await club.api.post('/keys/rotate')
  await trust({ metadataUrl: `${club.url}/main` })
  const cards = [old, await card()]
  await club.stop()
  expect([await reasonFor(cards[0]), await reasonFor(cards[1])]).toEqual(['ok', 'ok'])
  expect((await api.get('/v1/status-lists')).items).toHaveLength(2)
})

test('a card under a new key gets in at once, and the older ones still do', async () => {
  const { club, card, trust, reasonFor, api } = await twoVenues()
  const { id } = await trust({ metadataUrl: `${club.url}/main` })
  const old = await card()
  await club.api.post('/keys/rotate')
  expect([await reasonFor(card()), await reasonFor(old)]).toEqual(['ok', 'ok'])
  await club.api.post('/keys/rotate')
  await trust({ metadataUrl: `${club.url}/main` })
  expect((await api.get('/v1/trusted-issuers')).items).toMatchObject([{ id }])
})

test('trusted again after a removal, it keeps its doors and its guests', async () => {
  const { club, card, trust, reasonFor, change, verdicts, api } = await twoVenues()
  const source = { metadataUrl: `${club.url}/main` }
  const { id } = await trust({ ...source, name: 'Rowing Club' })
  await change({ acceptedIssuers: [id] })
  const held = await card()
  expect(await reasonFor(held)).toBe('ok')
  await api.delete(`/v1/trusted-issuers/${id}`)
  expect(await reasonFor(held)).toBe('untrusted_issuer')
  await club.api.post('/keys/rotate')
  expect(await api.post('/v1/trusted-issuers/preview', source)).toMatchObject({ before: { id } })
  expect(await trust(source)).toMatchObject({ id, name: 'Rowing Club' })
  expect(await reasonFor(held)).toBe('ok')
  const [again, , first] = await verdicts()
  expect(again.pass.id).toBe(first.pass.id)
})

test('a certificate that is trusted again keeps its id, and another does not get it', async () => {
  const { club, issuer, trust, reasonFor, api } = await kioskWithClub()
  await api.delete(`/v1/trusted-issuers/${issuer.id}`)
  expect((await trust({ certificate: (await startClub()).root.pem })).id).not.toBe(issuer.id)
  expect((await trust({ certificate: club.root.pem })).id).toBe(issuer.id)
  expect(await reasonFor(club.card())).toBe('ok')
})

async function issuerOnSite() {
  const [door, site, key] = [await kioskWithDoor(), await startSite(), newKey()]
  const publish = ({ jwk }, more = {}) =>
    (site.pages['/.well-known/jwt-vc-issuer'] = { issuer: site.url, jwks: { keys: [jwk] }, ...more })
  publish(key)
  await door.trust({ metadataUrl: site.url })
  return { ...door, site, key, publish }
}

test('forged cards cause only a few look-ups', async () => {
  const { site, publish, reasonFor, advance } = await issuerOnSite()
  const before = site.requests.length
  for (let count = 0; count < 8; count++)
    expect(await reasonFor(issueCard(newKey(), { iss: site.url }))).toBe('bad_signature')
  expect(site.requests.length - before).toBeLessThanOrEqual(4)
  const next = newKey()
  publish(next)
  advance(MINUTE / 4)
  expect(await reasonFor(issueCard(next, { iss: site.url }))).toBe('ok')
})

test('the door decides while the issuer has not answered', async () => {
  const { site, key, reasonFor } = await issuerOnSite()
  const unanswered = []
  site.pages['/.well-known/jwt-vc-issuer'] = (_, response) => unanswered.push(response)
  expect(await reasonFor(issueCard(key, { iss: site.url }))).toBe('ok')
  expect(unanswered).toEqual([])
  expect(await reasonFor(issueCard(newKey(), { iss: site.url }))).toBe('bad_signature')
  expect(unanswered.map(({ closed }) => closed)).toEqual([false])
})

test('an issuer that names no lists gets its first card in, and its list may bring a new key', async () => {
  const { site, key, publish, reasonFor, sync } = await issuerOnSite()
  const uri = `${site.url}/list`
  const status = (idx) => ({ iss: site.url, status: { status_list: { uri, idx } } })
  const [good, revoked] = [await issueCard(key, status(0)), await issueCard(key, status(1))]
  const next = newKey()
  publish(next, { jwks: { keys: [key.jwk, next.jwk] } })
  site.pages['/list'] = tokenList(next, uri, { marks: { 1: 1 } })
  expect([await reasonFor(good), await reasonFor(revoked)]).toEqual(['ok', 'revoked'])
  expect((await sync())[0].lastError).toBeUndefined()
})
