import { expect, test } from 'vitest'
import { apiOf } from '../../support/api.ts'
import { claimsIn, issuedClaims } from '../../support/configured.ts'
import { eventually, heal, partition, settled, startVenue } from '../../support/fleet.ts'
import { newHolder, readOffer } from '../../support/plain-wallet.ts'
import { ADA, design, membersAt, offerFor } from './club.ts'

const listed = ({ parts }, { status }) =>
  parts.store.get('SELECT status FROM status_entries WHERE idx = ?', status.status_list.idx).status

test("any computer stops a card, and its issuer's list follows, also for one collected while apart", async () => {
  const kiosks = await startVenue()
  const [other, issuing] = kiosks
  const [there, here] = kiosks.map(membersAt)
  await design(issuing)
  const { session, claims } = await issuedClaims(issuing, { values: { member: ADA } })
  const late = await here.add({ name: 'Late', member_number: '7' })
  await settled(...kiosks)

  await other.api.post('/session/revoke', { sessionId: session, status: 2 })
  await eventually(() => listed(issuing, claims)).toBe(2)
  await there.set((await there.list('ada'))[0], 'revoked')
  await eventually(() => listed(issuing, claims)).toBe(1)

  const offer = readOffer((await offerFor(late)).uri)
  const wallet = apiOf(issuing.url, (await offer.token()).body.access_token)
  const proofs = { jwt: [await offer.proof(await newHolder())] }
  await partition(kiosks)
  await there.erase(late)
  const held = claimsIn(
    await wallet.call('POST', '/main/vci/credential', { credential_configuration_id: 'member', proofs }),
  )
  await heal(kiosks)
  await eventually(() => other.parts.ownLists.statusAt('main', held.status.status_list)).toBe(1)
  expect(await here.list()).toMatchObject([{ name: ADA.name, state: 'revoked' }])
  expect(await issuing.api.get('/session')).toMatchObject([{ id: session }])
})
