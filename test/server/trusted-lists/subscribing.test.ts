import { expect, test } from 'vitest'
import { doorAt, kioskWithDoor } from '../../support/credential-door.ts'
import { eventually, settled, startVenue } from '../../support/fleet.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { issueMdoc, MDL_QUERY, presentMdoc } from '../../support/mdoc-wallet.ts'
import { certify, issueCard, MEMBER_QUERY, startClub, startSite } from '../../support/other-issuer.ts'
import {
  base64,
  etsiJson,
  etsiXml,
  fingerprintOf,
  revocationList,
  STATUS,
  vical,
} from '../../support/trusted-lists.ts'

const DAY = 86_400_000
const LISTS = '/v1/trusted-lists'
const signer = await certify()
const fingerprint = fingerprintOf(signer)
const listAt = async ({ api }) => (await api.get(LISTS)).items[0]

async function newIssuer(iss) {
  const of = await certify({ ca: true })
  const key = await certify({ by: of, uri: iss })
  return { of, key, card: () => issueCard(key, { iss }) }
}
const [north, south] = await Promise.all(['https://north.example', 'https://south.example'].map(newIssuer))

async function subscribed(make, services) {
  const [door, site] = [await kioskWithDoor(), await startSite()]
  site.pages['/list'] = make(signer, services, { sequence: 5 })
  const list = await door.api.post(LISTS, { url: `${site.url}/list`, fingerprint })
  return { ...door, site, list }
}

test('a door accepts a list as one issuer, follows it, and keeps it offline', async () => {
  const first = await subscribed(etsiXml, [north])
  const { site, list, trust, change, sync, reasonFor } = first
  await trust({ certificate: south.of.pem })
  await change({ acceptedIssuers: [list.id] })
  expect([await reasonFor(north.card()), await reasonFor(south.card())]).toEqual(['ok', 'untrusted_issuer'])

  site.pages['/list'] = etsiXml(signer, [{ ...north, status: `${STATUS}withdrawn` }, south], {
    sequence: 6,
    days: 1,
  })
  await sync()
  expect([await reasonFor(north.card()), await reasonFor(south.card())]).toEqual(['untrusted_issuer', 'ok'])

  site.stop()
  await first.stop()
  const kiosk = await startKiosk({ data: first.data })
  const door = doorAt(kiosk, first.lock)
  await door.sync()
  expect(await listAt(kiosk)).toMatchObject({ standing: 'current', lastError: { code: 'unreachable' } })
  expect(await door.reasonFor(south.card())).toBe('ok')

  await kiosk.api.delete(`/v1/trusted-issuers/${list.id}`)
  expect([await listAt(kiosk), await door.reasonFor(south.card())]).toEqual([undefined, 'untrusted_issuer'])
  await kiosk.api.post(LISTS, { file: base64(etsiXml(signer, [south])), fingerprint })
  expect(await door.reasonFor(south.card())).toBe('ok')
})

test('a list that is past its next update still counts, and says so', async () => {
  const { api, reasonFor } = await kioskWithDoor()
  const file = base64(etsiJson(signer, [north], { days: -60_000 / DAY }))
  expect(await api.post(LISTS, { file, fingerprint })).toMatchObject({ standing: 'stale' })
  expect(await reasonFor(north.card())).toBe('ok')
})

test('a bad later list changes nothing and shows its cause, until an admin confirms the new signer', async () => {
  const kiosk = await subscribed(etsiJson, [north])
  const { api, site, list, sync, reasonFor } = kiosk
  const stranger = await certify()
  for (const [code, page] of [
    ['older', etsiJson(signer, [south], { sequence: 4 })],
    ['not_a_list', '<html><body>Sign in to the Wi-Fi</body></html>'],
    ['wrong_subject', etsiJson(signer, [south], { sequence: 6, territory: 'XX' })],
    ['from_the_future', etsiJson(signer, [south], { sequence: 600 })],
    ['malformed', etsiJson(signer, [south], { sequence: 6 }).slice(0, -4)],
    ['wrong_signer', etsiJson(stranger, [south], { sequence: 6 })],
  ]) {
    site.pages['/list'] = page
    await sync()
    const { contents, confirmedAt } = list
    expect(await listAt(kiosk)).toMatchObject({ contents, confirmedAt, lastError: { code } })
    expect((await api.call('PATCH', `${LISTS}/${list.id}`, { name: 'Other' })).body.error).toBe(code)
    expect([await reasonFor(north.card()), await reasonFor(south.card())]).toEqual(['ok', 'untrusted_issuer'])
  }
  const changed = await api.patch(`${LISTS}/${list.id}`, { fingerprint: fingerprintOf(stranger) })
  expect([changed.name, changed.lastError]).toEqual([list.name, undefined])
  expect([await reasonFor(north.card()), await reasonFor(south.card())]).toEqual(['untrusted_issuer', 'ok'])
})

test('nothing is trusted without its signer, and subscribing twice makes one list', async () => {
  const { api } = await startKiosk()
  const root = await certify({ ca: true })
  const file = base64(etsiJson(await certify({ by: root }), [north]))
  const refusal = async (body) => (await api.call('POST', LISTS, body)).body.error
  expect(await api.post(`${LISTS}/preview`, { file })).toMatchObject({ anchors: [{ name: 'Registry' }] })
  expect(await refusal({ file })).toBe('invalid_request')
  expect(await refusal({ file, fingerprint })).toBe('wrong_signer')
  expect(await refusal({ file, certificate: north.of.pem })).toBe('wrong_signer')
  expect(await refusal({ file: base64(etsiJson(signer, [])), fingerprint })).toBe('wrong_type')
  expect((await api.get('/v1/trusted-issuers')).items).toEqual([])

  const [one, two] = await Promise.all([1, 2].map(() => api.post(LISTS, { file, certificate: root.pem })))
  expect(two.id).toBe(one.id)
  const next = base64(etsiJson(await certify({ by: root }), [south], { sequence: 2 }))
  expect(await api.patch(`${LISTS}/${one.id}`, { file: next })).toMatchObject({ contents: { sequence: 2 } })
})

test("a listed issuer's status list revokes its cards", async () => {
  const club = await startClub()
  club.publish({ marks: { 3: 1 } })
  const { sync, reasonFor } = await subscribed(etsiJson, [{ of: club.root }])
  await reasonFor(club.card(0))
  await sync()
  expect([await reasonFor(club.card(0)), await reasonFor(club.card(3))]).toEqual(['ok', 'revoked'])
})

test("a VICAL's authority signs only its own document types, with keys that it has not revoked", async () => {
  const { api, reasonFor } = await kioskWithDoor()
  const services = [north, { ...south, docTypes: ['org.example.boat'] }]
  await api.post(LISTS, { file: base64(vical(signer, services)), fingerprint })
  const licences = doorAt(
    { api },
    await api.post('/v1/locks', { name: 'Licences', credentialQuery: MDL_QUERY }),
  )
  const reasonOf = async ({ key }) =>
    (await presentMdoc(await issueMdoc(key), await licences.challenge())).body.error ?? 'ok'
  expect([await reasonOf(north), await reasonOf(south)]).toEqual(['ok', 'untrusted_issuer'])
  expect(await reasonFor(north.card())).toBe('untrusted_issuer')
  await api.post('/v1/revocation-lists', { file: base64(await revocationList(north.of, [north.key])) })
  expect(await reasonOf(north)).toBe('untrusted_issuer')
})

test('files that were loaded at one computer reach the other', async () => {
  const [host, other] = await startVenue()
  const lock = await host.api.post('/v1/locks', { name: 'IDs', credentialQuery: MEMBER_QUERY })
  await host.api.post(LISTS, { file: base64(etsiJson(signer, [north, south])), fingerprint })
  await host.api.post('/v1/revocation-lists', { file: base64(await revocationList(south.of, [south.key])) })
  await settled(host, other)
  await eventually(async () => (await other.api.get('/v1/revocation-lists')).items).toMatchObject([
    { revoked: 1 },
  ])
  const { reasonFor } = doorAt(other, lock)
  expect([await reasonFor(north.card()), await reasonFor(south.card())]).toEqual(['ok', 'untrusted_issuer'])
})
