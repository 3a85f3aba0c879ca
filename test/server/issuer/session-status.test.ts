import { decodeJwt } from 'jose'
import { expect, test } from 'vitest'
import { listShapeFrom } from '../../../server/cli/list-shape.ts'
import {
  claimsIn,
  configure,
  issuedClaims,
  offerOf,
  publishedStatus,
  redeem,
} from '../../support/configured.ts'

import { startKiosk } from '../../support/kiosk.ts'
import { receive } from '../../support/plain-wallet.ts'

async function configured(options = {}) {
  const kiosk = await startKiosk(options)
  await configure(kiosk)
  const set = (sessionId, status, more = {}) =>
    kiosk.api.call('POST', '/session/revoke', { sessionId, status, ...more })
  return { ...kiosk, set }
}

test('the published list follows at once, also after the session is deleted', async () => {
  const kiosk = await configured()
  const [{ session, claims }, other] = [await issuedClaims(kiosk), await issuedClaims(kiosk)]
  expect(await publishedStatus(claims)).toBe(0)
  await kiosk.set(session, 2)
  expect(await publishedStatus(claims)).toBe(2)
  await kiosk.api.delete(`/session/${session}`)
  for (const status of [0, 1]) {
    await kiosk.set(session, status)
    expect([
      await publishedStatus(claims),
      kiosk.parts.ownLists.statusAt('main', claims.status.status_list),
    ]).toEqual([status, status])
  }
  expect(await publishedStatus(other.claims)).toBe(0)
  expect((await kiosk.set('nobody', 1)).status).toBe(404)
  expect((await kiosk.set(session, 3)).body.message).toMatch(/^status: /)
})

test('one credential of a session can be revoked, and one not yet issued is held back', async () => {
  const kiosk = await configured()
  await Promise.all(['crew', 'press'].map((id) => configure(kiosk, id)))
  const offer = await offerOf(kiosk, { credentialConfigurationIds: ['member', 'crew', 'press'] })
  const wallet = await redeem(offer)
  const ask = (id) => wallet.request({ credential_configuration_id: id })
  const [member, crew] = [claimsIn(await ask('member')), claimsIn(await ask('crew'))]
  for (const id of ['crew', 'press']) await kiosk.set(offer.session, 1, { credentialConfigurationId: id })
  expect([await publishedStatus(member), await publishedStatus(crew)]).toEqual([0, 1])
  for (const id of ['crew', 'press']) expect((await ask(id)).body.error).toBe('credential_request_denied')
})

test('a credential without a status cannot be revoked, and the answer says so', async () => {
  const kiosk = await configured()
  await configure(kiosk, 'member', { statusManagement: false })
  expect((await kiosk.set((await issuedClaims(kiosk)).session, 1)).body.error).toBe('no_status')
})

test('200 concurrent issuances share no entry, over lists of STATUS_LENGTH', async () => {
  const kiosk = await configured(listShapeFrom({ STATUS_LENGTH: '64' }))
  const issued = await Promise.all(Array.from({ length: 200 }, () => issuedClaims(kiosk)))
  const entries = issued.map(({ claims }) => claims.status.status_list)
  expect(new Set(entries.map(({ uri, idx }) => `${uri} ${idx}`)).size).toBe(200)
  expect(new Set(entries.map(({ uri }) => uri)).size).toBe(4)
})

test('with STATUS_BITS=1 a credential can only be revoked, while a pass can still be suspended', async () => {
  const kiosk = await configured(listShapeFrom({ STATUS_BITS: '1' }))
  const { session, claims } = await issuedClaims(kiosk)
  expect((await kiosk.set(session, 2)).body.error).toBe('cannot_suspend')
  await kiosk.set(session, 1)
  expect(await publishedStatus(claims)).toBe(1)
  expect(decodeJwt(await kiosk.anonymous.get('/main/status-management/status-list'))).toMatchObject({
    sub: claims.status.status_list.uri,
    status_list: { bits: 1 },
  })
  const pass = await kiosk.event.issue()
  const held = await receive(pass.offerUri)
  await kiosk.setStatus(pass, 'suspended')
  expect(await publishedStatus(held.claims)).toBe(2)
  expect(() => listShapeFrom({ STATUS_BITS: '3' })).toThrow('STATUS_BITS must be')
  expect(() => listShapeFrom({ STATUS_LENGTH: '1e3' })).toThrow('STATUS_LENGTH must be')
})
