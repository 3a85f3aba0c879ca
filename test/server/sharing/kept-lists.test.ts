import { randomBytes } from 'node:crypto'
import { expect, test, vi } from 'vitest'
import { ApiError } from '../../../server/base/errors.ts'
import { doorAt } from '../../support/credential-door.ts'
import { eventually, settled, startVenue } from '../../support/fleet.ts'
import { certify, MEMBER_QUERY, startClub, tokenList } from '../../support/other-issuer.ts'
import { seconds } from '../../support/plain-wallet.ts'

const [MINUTE, HOUR] = [60_000, 3_600_000]

async function venueWithOfflineDoor() {
  const [[online, offline], club] = [await startVenue(), await startClub()]
  vi.spyOn(offline.parts.outbound, 'get').mockRejectedValue(new ApiError(502, 'unreachable', 'No internet.'))
  const lock = await online.api.post('/v1/locks', { name: 'Members', credentialQuery: MEMBER_QUERY })
  await doorAt(online, lock).trust({ certificate: club.root.pem })
  await settled(online, offline)
  const door = doorAt(offline, lock)
  const kept = () => offline.parts.keptLists.all('main')[0]
  return { online, offline, club, door, kept, fetchOnline: doorAt(online, lock).sync }
}

test('a door with no internet gets the list that it met, in pieces and outside the journal', async () => {
  const { online, offline, club, door, kept, fetchOnline } = await venueWithOfflineDoor()
  club.publish({ padding: randomBytes(400_000).toString('hex') })
  expect(await door.reasonFor(club.card(3))).toBe('status_unknown')
  await eventually(() => kept().digest).not.toBeNull()
  expect(await door.reasonFor(club.card(3))).toBe('ok')

  const before = online.parts.journal.ownSeq()
  club.publish({ marks: { 3: 1 } })
  await fetchOnline()
  await door.sync()
  expect(online.parts.journal.ownSeq()).toBe(before)
  expect(await door.reasonFor(club.card(3))).toBe('revoked')

  await online.api.delete(`/v1/status-lists/${kept().id}`)
  await settled(online, offline)
  expect(kept()).toBeUndefined()
})

test('a list keeps its age and its life on a wrong clock, and no forged or older one replaces it', async () => {
  const { online, offline, club, door, kept, fetchOnline } = await venueWithOfflineDoor()
  await door.reasonFor(club.card())
  await settled(online, offline)
  offline.advance(-5 * HOUR)
  club.publish({ ttl: 3600, iat: seconds() + 1, exp: seconds() + 7200 })
  await fetchOnline()
  await door.sync()
  const minutesTo = (time) => Math.round((time - offline.clock()) / MINUTE) + 0
  expect(minutesTo(kept().expiresAt)).toBe(120)
  for (const { advance } of [online, offline]) advance(20 * MINUTE)
  await door.sync()
  expect(minutesTo(kept().confirmedAt)).toBe(-20)
  await fetchOnline()
  await door.sync()
  expect(minutesTo(kept().confirmedAt)).toBe(0)

  const { id, digest } = kept()
  const stranger = await certify({ by: await certify({ ca: true }), uri: club.iss })
  const { answers } = online.parts.fleet
  for (const [signer, iat] of [
    [stranger, seconds() + 60],
    [club.signer, seconds() - 60],
  ]) {
    const piece = vi.fn(() => tokenList(signer, club.listUri, { iat }))
    answers.set('kept-list-piece', piece)
    answers.set('kept-lists', () => [{ id, digest: `${iat}`, issuedAt: 9e12, age: 0, lifeLeft: null }])
    await door.sync()
    expect(piece).toHaveBeenCalled()
    expect(kept().digest).toBe(digest)
  }
})
