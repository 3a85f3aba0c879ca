import { expect, test } from 'vitest'
import { DAY } from '../../../shared/base/clock.ts'
import { apiOf } from '../../support/api.ts'
import { configure, offerOf } from '../../support/configured.ts'
import { draftWallet, passOffer, receiveInDraft } from '../../support/draft-wallet.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { newHolder, readOffer } from '../../support/plain-wallet.ts'
import { startRelayedVenue } from '../../support/relay.ts'
import { startIssuer } from './authorization/oauth-wallet.ts'

/** What the link leads to now, as an offer by value. */
async function follow(link) {
  const reference = new URL(link).searchParams.get('credential_offer_uri')
  const credential_offer = JSON.stringify(await apiOf(reference).get(reference))
  return `openid-credential-offer://?${new URLSearchParams({ credential_offer })}`
}

/** A wallet that has opened the link. Each step gives its HTTP status. */
async function open(link) {
  if (link.includes('draft')) {
    const wallet = await draftWallet(link)
    return {
      token: async () => (await wallet.token()).status,
      credential: async () => (await wallet.request()).status,
    }
  }
  const [offer, holder] = [readOffer(await follow(link)), await newHolder()]
  let token
  return {
    async token(form?) {
      const { status, body } = await offer.token(form)
      token ??= body.access_token
      return status
    },
    credential: async () => (await offer.credential(token, await offer.proof(holder))).status,
  }
}

const relayed = async () => (await startRelayedVenue()).kiosks[0]

test.each([
  ['directly', startKiosk],
  ['through the relay', relayed],
])('a link outlives wallets that fail, in every dialect, %s', { timeout: 60_000 }, async (_, start) => {
  const kiosk = await start()
  for (const dialect of ['1.0', 'draft13', 'draft11']) {
    const link = await passOffer(kiosk, await kiosk.event.issue(), dialect, { by: 'reference' })
    const failed = []
    while (failed.length < 2) {
      const wallet = await open(link)
      expect([await wallet.token(), await wallet.token()]).toEqual([200, 400])
      failed.push(wallet)
    }
    const [last, late] = [await open(link), await open(link)]
    expect([await last.token(), await late.token()]).toEqual([200, 400])
    for (const wallet of failed) expect([await wallet.token(), await wallet.credential()]).toEqual([400, 401])
    expect(await last.credential()).toBe(200)
    await expect(open(link)).rejects.toThrow('not_found')
  }
})

test('reading the link disturbs no wallet, and what was read is void once the pass is issued', async () => {
  const { walletUrl } = await (await startKiosk()).event.issue()
  const first = await open(walletUrl)
  await first.token()
  const reader = await open(walletUrl)
  expect([await first.credential(), await reader.token()]).toEqual([200, 400])
})

test('of a slow wallet and one that starts over, exactly one gets the pass', async () => {
  const { event } = await startKiosk()
  for (let delay = 0; delay < 20; delay += 2) {
    const { walletUrl } = await event.issue()
    const slow = await open(walletUrl)
    await slow.token()
    const other = await open(walletUrl)
    const startOver = async () => {
      await new Promise((resolve) => setTimeout(resolve, delay))
      return (await other.token()) === 200 && other.credential()
    }
    const statuses = await Promise.all([slow.credential(), startOver()])
    expect(statuses.filter((status) => status === 200)).toHaveLength(1)
  }
})

test('the link survives weeks and a second mailing, and another dialect can take over', async () => {
  const kiosk = await startKiosk()
  const pass = await kiosk.event.issue()
  await readOffer(pass.offerUri).token()
  kiosk.advance(30 * DAY)
  kiosk.parts.offers.prune()
  expect(kiosk.parts.passes.ensureOffer('main', pass.id).walletUrl).toBe(pass.walletUrl)
  kiosk.advance(-30 * DAY)
  await receiveInDraft(await passOffer(kiosk, pass, 'draft13'))
  await expect(follow(pass.walletUrl)).rejects.toThrow('not_found')
})

test('a fresh offer does not outlast a reissue or a revocation', async () => {
  const { event, api, setStatus } = await startKiosk()
  for (const end of [
    ({ id }) => api.post(`/v1/passes/${id}/reissue`),
    (pass) => setStatus(pass, 'revoked'),
  ]) {
    const pass = await event.issue()
    await readOffer(pass.offerUri).token()
    const fresh = await open(pass.walletUrl)
    await end(pass)
    expect(await fresh.token()).toBe(400)
  }
})

test("a card's fresh offer still needs its tx_code, and ends with the first card that is issued", async () => {
  const kiosk = await startKiosk()
  await Promise.all([configure(kiosk), configure(kiosk, 'second')])
  const { walletUrl } = await offerOf(kiosk, {
    tx_code: '4711',
    credentialConfigurationIds: ['member', 'second'],
  })
  await (await open(walletUrl)).token({ tx_code: '4711' })
  const next = await open(walletUrl)
  expect([await next.token({ tx_code: '0000' }), await next.token({ tx_code: '4711' })]).toEqual([400, 200])
  expect(await next.credential()).toBe(200)
  expect(await (await open(walletUrl)).token({ tx_code: '4711' })).toBe(400)
})

test('an offer that needs authorization gets a fresh issuer_state', async () => {
  const issuer = await startIssuer()
  const { walletUrl } = await offerOf(issuer, {
    flow: 'authorization_code',
    credentialConfigurationIds: ['card'],
  })
  const stateNow = async () =>
    JSON.parse(new URL(await follow(walletUrl)).searchParams.get('credential_offer')).grants
      .authorization_code
  const tokenFor = async (state) => (await issuer.token({ code: await issuer.codeFor(state) })).status
  const first = await stateNow()
  expect(await tokenFor(first)).toBe(200)
  expect((await issuer.push(first)).status).toBe(400)
  expect(await tokenFor(await stateNow())).toBe(200)
})
