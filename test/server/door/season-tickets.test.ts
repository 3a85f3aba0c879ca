import { expect, test } from 'vitest'
import { newEvent } from '../../support/api.ts'
import { passOffer, presentDraft, receiveInDraft } from '../../support/draft-wallet.ts'
import { doorAt, heal, partition, settled, startVenue } from '../../support/fleet.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { ldHolder } from '../../support/ld-wallet.ts'
import { fetchRequest, present, receive, rotatingCode } from '../../support/plain-wallet.ts'

async function start() {
  const server = await startKiosk()
  const season = server.event
  const night = (more = {}) => newEvent(server.api, { alsoAdmits: [season.id], ...more })
  return { ...server, season, night }
}

const lastReason = async (event) => (await event.verdicts(1))[0].reason

const inWallet =
  (take, show, dialect = '1.0') =>
  async (server, pass) => {
    const held = await take(server, pass)
    return async (night) => {
      await server.api.patch(`/v1/locks/${night.lockId}`, { dialect, link: 'openid4vp' })
      await show(held, await night.challenge())
      return lastReason(night)
    }
  }
const current = (_, pass) => receive(pass.offerUri)
const inDraft = (dialect) => async (server, pass) =>
  receiveInDraft(await passOffer(server, pass, dialect), ldHolder())

const MEDIA = {
  'printed code': (_, pass) => async (night) => (await night.scan(pass.code)).reason,
  barcode: (_, pass) => async (night) => (await night.scan(pass.barcode)).reason,
  'rotating code': async (_, pass) => {
    const held = await receive(pass.offerUri)
    return async (night) => (await night.scan(await rotatingCode(held))).reason
  },
  name:
    ({ api }, pass) =>
    async (night) =>
      (await api.post(`/v1/locks/${night.lockId}/check-ins`, { passId: pass.id })).reason,
  wallet: inWallet(current, present),
  'wallet of draft 20': inWallet(inDraft('draft13'), presentDraft, 'draft20'),
  'wallet of draft 18': inWallet(inDraft('draft11'), presentDraft, 'draft18'),
}

test.each(Object.keys(MEDIA))('a season ticket gets in once each night by its %s', async (medium) => {
  const server = await start()
  const [friday, saturday, sunday] = [await server.night(), await server.night(), await server.night()]
  const pass = await server.season.issue({ barcode: 'SEASON-0001' })
  const show = await MEDIA[medium](server, pass)

  expect([await show(friday), await show(friday), await show(saturday)]).toEqual(['ok', 'already_used', 'ok'])
  expect(await show(await newEvent(server.api))).toBe('wrong_event')
  await server.setStatus(pass, 'revoked')
  expect(await show(sunday)).toBe('revoked')
})

test('a wallet is asked for the passes of each admitted event, and admitting goes one step only', async () => {
  const { api, season, night } = await start()
  const friday = await night()
  const { dcql_query } = await fetchRequest(await friday.challenge())
  const asked = dcql_query.credentials[0].meta.vct_values
  expect(asked).toEqual([expect.stringContaining(friday.id), expect.stringContaining(season.id)])

  const afterParty = await newEvent(api, { alsoAdmits: [friday.id] })
  expect((await afterParty.scan((await season.issue()).code)).reason).toBe('wrong_event')
  expect((await season.scan((await friday.issue()).code)).reason).toBe('wrong_event')
})

test('a shared barcode means the night’s own pass, then an admitted one', async () => {
  const { api, season, night } = await start()
  const friday = await night()
  for (let count = 0; count < 5; count++) await (await newEvent(api)).issue({ barcode: 'SHARED-1' })
  const ticket = await season.issue({ barcode: 'SHARED-1' })
  expect(await friday.scan('SHARED-1')).toMatchObject({
    reason: 'ok',
    pass: { id: ticket.id, eventId: season.id },
  })
  const own = await friday.issue({ barcode: 'SHARED-1' })
  expect((await friday.scan('SHARED-1')).pass).toEqual({ id: own.id, name: own.name, tier: own.tier })
})

test('a season that refuses copies does so at every night', async () => {
  const { api, season, night } = await start()
  await api.patch(`/v1/events/${season.id}`, { keyBoundOnly: true })
  expect((await (await night()).scan((await season.issue()).code)).reason).toBe('phone_required')
})

test('history, notes, undo, overrides and erasure keep the nights apart', async () => {
  const { api, season, night } = await start()
  const [friday, saturday] = [await night(), await night()]
  const pass = await season.issue()
  const history = (query = '') => api.get(`/v1/passes/${pass.id}/history${query}`)
  await friday.scan(pass.code)
  const entry = await saturday.scan(pass.code)

  const { guest } = await api.post(`/v1/passes/${pass.id}/undo`, { verdictId: entry.id })
  expect(guest.inside).toBe(false)
  expect((await history(`?eventId=${friday.id}`)).guest.inside).toBe(true)
  expect((await history()).guest.inside).toBe(false)
  const noted = await api.put(`/v1/passes/${pass.id}/note?lockId=${friday.lockId}`, { text: 'Aisle seat' })
  expect(noted.guest.inside).toBe(true)
  expect(await saturday.scan(pass.code)).toMatchObject({ reason: 'ok', note: 'Aisle seat' })
  expect(
    await api.post(`/v1/locks/${friday.lockId}/check-ins`, { passId: pass.id, override: 'Lost her stamp' }),
  ).toMatchObject({ decision: 'admit', overrode: 'already_used' })

  const erase = async ({ id }) => {
    await api.delete(`/v1/events/${id}/personal-data`)
    await expect.poll(async () => (await api.get(`/v1/events/${id}/erasure`)).running).toBeFalsy()
  }
  await erase(friday)
  expect((await history()).guest.name).toBe('Ada Lovelace')
  await erase(season)
  await expect.poll(async () => JSON.stringify(await friday.verdicts())).not.toMatch(/Ada|stamp|Aisle/)
})

test('computers agree on each night, and report a double entry at its night', async () => {
  const kiosks = await startVenue()
  const [host, other] = kiosks
  const night = () => newEvent(host.api, { alsoAdmits: [host.event.id] })
  const [friday, saturday] = [await night(), await night()]
  const { code } = await host.event.issue()
  await settled(...kiosks)
  const atBoth = async (event) =>
    (await Promise.all(kiosks.map((kiosk) => doorAt(kiosk, event).scan(code))))
      .map(({ reason }) => reason)
      .sort()

  expect(await atBoth(friday)).toEqual(['already_used', 'ok'])
  await partition(kiosks)
  expect(await atBoth(saturday)).toEqual(['ok', 'ok'])
  await heal(kiosks)
  expect((await other.api.get('/v1/anomalies')).items).toMatchObject([
    { kind: 'double_entry', eventId: saturday.id },
  ])
})
