import { expect, test } from 'vitest'
import { offerOf } from '../../support/configured.ts'
import { eventually, heal, partition, settled, startVenue } from '../../support/fleet.ts'
import { GRANT, readOffer } from '../../support/plain-wallet.ts'
import { claimsIn, walletAt } from '../issuer/authorization/oauth-wallet.ts'
import { ADA, design, membersAt } from './club.ts'

const WAYS = {
  session: ({ api }, sessionId) => api.post('/session/revoke', { sessionId, status: 1 }),
  member: async (kiosk) => membersAt(kiosk).set((await membersAt(kiosk).list())[0], 'revoked'),
}

test.each(Object.keys(WAYS))('revoking a %s also stops copies refreshed while apart', async (way) => {
  const kiosks = await startVenue()
  const [other, issuing] = kiosks
  await design(issuing)
  const { uri, session } = await offerOf(issuing, { values: { member: ADA } })
  const { issuer, code } = readOffer(uri)
  const url = new URL(issuer).origin
  // The public address is behind the cable that is cut, so the wallet goes around it.
  const call = (method, address, ...rest) =>
    issuing.anonymous.call(method, address.replace(url, issuing.url), ...rest)
  const anonymous = { call, post: async (address) => (await call('POST', address)).body }
  const wallet = walletAt({ ...issuing, url, anonymous })
  const key = await wallet.dpopKey()
  async function collect(form) {
    const { body } = await wallet.token(form, await key.forToken())
    const headers = await key.forCredential(body.access_token)
    const { status } = claimsIn(await wallet.credential(body.access_token, { id: 'member', headers }))
    return { refresh_token: body.refresh_token, entry: status.status_list }
  }
  const { refresh_token, entry } = await collect({ grant_type: GRANT, 'pre-authorized_code': code })
  await settled(...kiosks)

  await partition(kiosks)
  const copy = await collect({ grant_type: 'refresh_token', refresh_token })
  await WAYS[way](other, session)
  await heal(kiosks)
  expect(copy.entry).not.toEqual(entry)
  await eventually(() =>
    kiosks.flatMap(({ parts }) => [entry, copy.entry].map((one) => parts.ownLists.statusAt('main', one))),
  ).toEqual([1, 1, 1, 1])
})
