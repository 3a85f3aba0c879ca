import { expect, test } from 'vitest'
import { searchByDcql } from '../../../renderer/wallet/protocol/matching.ts'
import { joinSdJwt, parseSdJwt } from '../../../renderer/wallet/protocol/sd-jwt.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { fetchRequest, present, receive } from '../../support/plain-wallet.ts'

const METADATA = '/main/.well-known/openid-credential-issuer'
const DATED = { startsAt: '2027-03-05T19:30', endsAt: '2027-03-05T23:00', place: 'Old Mill, back room' }

async function passWithClaims(claimed) {
  const kiosk = await startKiosk()
  const { api, event } = kiosk
  const shownFields = Object.fromEntries(Object.keys(claimed).map((label) => [label, ['claim']]))
  await api.patch(`/v1/events/${event.id}`, { ...DATED, shownFields })
  const pass = await event.issue({ fields: { ...claimed, Diet: 'Nut allergy' } })
  return { ...kiosk, pass, held: await receive(pass.offerUri) }
}

function cutDown(held, query) {
  const [fit] = searchByDcql(query, [held]).fits
  return { ...held, credential: joinSdJwt(fit) }
}

test("a pass holds its event's times and the claimed fields, and shows a door none of them", async () => {
  const { event, held } = await passWithClaims({ Seat: 'B4', Company: 'Analytical Engines' })
  const { claims } = parseSdJwt(held.credential)
  expect(claims).toMatchObject({ starts_at: '2027-03-05T19:30:00+01:00', place: DATED.place })
  expect(claims.fields).toEqual({ Seat: 'B4', Company: 'Analytical Engines' })

  const challenge = await event.challenge()
  const shown = cutDown(held, (await fetchRequest(challenge)).dcql_query)
  const seen = Object.keys(parseSdJwt(shown.credential).claims)
  expect(seen.filter((name) => ['name', 'fields', 'place', 'starts_at'].includes(name))).toEqual(['name'])
  expect((await present(shown, challenge)).status).toBe(200)
})

test('a door that asks for one field gets that one alone', async () => {
  const { api, held } = await passWithClaims({ Seat: 'B4', Company: 'Analytical Engines' })
  const meta = { vct_values: [held.claims.vct] }
  const claims = [{ path: ['fields', 'Seat'], values: ['B4'] }]
  const credentialQuery = { credentials: [{ id: 'seat', format: 'dc+sd-jwt', meta, claims }] }
  const door = await api.post('/v1/locks', { name: 'Row B', credentialQuery })
  const shown = cutDown(held, credentialQuery)
  expect(parseSdJwt(shown.credential).claims.fields).toEqual({ Seat: 'B4' })
  expect((await present(shown, await api.post(`/v1/locks/${door.id}/challenges`))).status).toBe(200)
})

test('no label poses as another claim, or breaks the pass', async () => {
  const labels =
    'name tier sub iss vct cnf status exp generation _sd _sd_alg _sd_decoy ... constructor toString 0'
  const { event, pass, held } = await passWithClaims(
    Object.fromEntries(labels.split(' ').map((label) => [label, '9'])),
  )
  const { claims } = parseSdJwt(held.credential)
  expect(claims).toMatchObject({ name: pass.name, tier: pass.tier, sub: pass.id, generation: 0 })
  expect(
    Object.keys(claims.fields)
      .map((name) => name.trim())
      .sort(),
  ).toEqual(labels.split(' ').sort())
  expect((await present(held, await event.challenge())).status).toBe(200)
})

test("the issuer's metadata names the claims but not the place, and leaves out an archived event", async () => {
  const { api, anonymous, event, held } = await passWithClaims({ Seat: 'B4' })
  const entry = async () =>
    (await anonymous.get(METADATA)).credential_configurations_supported[`pass-${event.id}`]
  const paths = (await entry()).credential_metadata.claims.map(({ path }) => path.join('.'))
  expect(paths).toEqual(['name', 'tier', 'starts_at', 'ends_at', 'place', 'fields.Seat'])
  expect(JSON.stringify(await entry())).not.toContain('back room')

  await api.patch(`/v1/events/${event.id}`, { archived: true })
  expect(await entry()).toBeUndefined()
  expect((await present(held, await event.challenge())).status).toBe(200)
})
