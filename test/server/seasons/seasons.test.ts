import { expect, test } from 'vitest'
import { newEvent, signedInApi } from '../../support/api.ts'
import { eventually, partition, settled, startVenue } from '../../support/fleet.ts'
import { listenTo, startKiosk } from '../../support/kiosk.ts'
import { receive } from '../../support/plain-wallet.ts'

/** Berlin's clocks go forward on 30 March 2031. */
async function club() {
  const time = { now: Date.parse('2031-03-21T23:00+01:00') }
  const kiosk = await startKiosk({ clock: () => time.now })
  const { api } = kiosk
  await api.delete(`/v1/events/${kiosk.event.id}`)
  const friday = await newEvent(api, {
    name: 'Club night',
    startsAt: '2031-03-21T22:00',
    endsAt: '2031-03-22T04:00',
    place: 'Cellar',
  })
  const path = `/v1/events/${friday.id}`
  const rules = {
    tiers: ['VIP'],
    opensAt: '2031-03-21T21:00',
    closesAt: '2031-03-22T03:00',
    hours: [{ days: [5], from: '21:00', until: '03:00' }],
  }
  const vip = await api.post(`${path}/locks`, { name: 'VIP', rules })
  const doorsOf = async ({ id }) => (await api.get(`/v1/events/${id}/locks`)).items
  return { ...kiosk, time, friday, path, vip, doorsOf }
}

test('a copy has the doors and settings, moved along on the clock, and no guests', async () => {
  const { api, friday, path, vip, doorsOf } = await club()
  await api.patch(path, { shownFields: { Seat: ['badge'] }, archived: true })
  const { code } = await friday.issue()
  const copy = await api.post(`${path}/copies`, { startsAt: '2031-03-29T22:00' })
  expect(copy).toMatchObject({
    name: 'Club night',
    place: 'Cellar',
    startsAt: '2031-03-29T22:00:00+01:00',
    endsAt: '2031-03-30T04:00:00+02:00',
    shownFields: { Seat: ['badge'] },
  })
  expect(copy.archived).toBeUndefined()
  expect(await doorsOf(copy)).toMatchObject([
    { id: copy.lockId, lineage: friday.lockId },
    {
      name: 'VIP',
      lineage: vip.id,
      rules: {
        tiers: ['VIP'],
        opensAt: '2031-03-29T21:00',
        closesAt: '2031-03-30T03:00',
        hours: [{ days: [6] }],
      },
    },
  ])
  expect((await api.get(`/v1/events/${copy.id}/passes`)).items).toEqual([])
  expect((await api.post(`/v1/locks/${copy.lockId}/scans`, { code })).decision).toBe('deny')
})

test('a copy erases its guests as long after it as the original does', async () => {
  const { api, path } = await club()
  await api.put(`${path}/erasure/schedule`, { lastDay: '2031-03-21', afterDays: 30 })
  const copy = await api.post(`${path}/copies`, { startsAt: '2031-04-04T22:00' })
  expect((await api.get(`/v1/events/${copy.id}/erasure`)).schedule).toMatchObject({
    lastDay: '2031-04-04',
    afterDays: 30,
  })
})

test('a weekly season keeps its hour, and a repeated request makes nothing twice', async () => {
  const { api, path } = await club()
  const repeat = (until) => api.post(`${path}/repeats`, { until })
  const [first, second] = await Promise.all([repeat('2031-04-04'), repeat('2031-04-04')])
  expect(first.items.map(({ startsAt }) => startsAt)).toEqual([
    '2031-03-28T22:00:00+01:00',
    '2031-04-04T22:00:00+02:00',
  ])
  expect(second).toEqual(first)
  await repeat('2031-04-11')
  await expect(repeat('2041-01-01')).rejects.toThrow('at most 106')
  await expect(repeat('2031-03-27')).rejects.toThrow('before the first repeat')
  expect((await api.get('/v1/events')).items).toHaveLength(4)
})

test('making a season tells tonight’s screen once', async () => {
  const kiosk = await club()
  const { api, path, friday } = kiosk
  const { messages, verdicts } = await listenTo(kiosk, `/v1/locks/${friday.lockId}/live`)
  await api.post(`${path}/repeats`, { until: '2031-12-31' })
  await friday.scan('no pass')
  await eventually(verdicts).toHaveLength(1)
  expect(messages.filter(({ type }) => type === 'changed')).toHaveLength(1)
})

test('a device keeps its door from night to night, also once its first night is deleted', async () => {
  const { api, url, time, path, vip, doorsOf } = await club()
  const { items } = await api.post(`${path}/repeats`, { until: '2031-04-04' })
  const [second, third] = await Promise.all(items.map(async (event) => (await doorsOf(event))[1].id))
  expect((await api.get(`/v1/current-door?lockId=${vip.id}`)).current.door.id).toBe(vip.id)
  await api.delete(path)
  await expect(api.get(`/v1/current-door?lockId=${vip.id}`)).rejects.toThrow('404')
  time.now = Date.parse('2031-04-04T21:00+02:00')
  const later = await signedInApi(url)
  expect((await later.get(`/v1/current-door?lockId=${vip.id}&servedId=${second}`)).current.door.id).toBe(
    third,
  )
})

test('without dates, making the next event moves no door that guests come in at', async () => {
  const { api, event } = await startKiosk()
  await event.scan((await event.issue()).code)
  await newEvent(api, { name: 'Saturday' })
  expect((await api.get('/v1/current-door')).current.event.id).toBe(event.id)
})

test('a picker lists the nights around today, and finds or includes any other', async () => {
  const { api, path } = await club()
  const { items } = await api.post(`${path}/repeats`, { until: '2032-03-19' })
  await api.patch(`/v1/events/${items[0].id}`, { archived: true })
  const ids = async (query) => (await api.get(`/v1/nearby-doors?${query}`)).items.map(({ event }) => event.id)
  expect((await ids('')).slice(1)).toEqual(items.slice(1, 9).map(({ id }) => id))
  expect(await ids('q=2032-03-19')).toEqual([items.at(-1).id])
  expect(await ids(`include=${items[0].lockId}`)).toContain(items[0].id)
})

test('deleting takes the doors and erases the guests, unless a pass came in anywhere', async () => {
  const { api, parts, friday, path } = await club()
  const [crew, unused] = [await newEvent(api), await newEvent(api)]
  await api.patch(path, { alsoAdmits: [crew.id, unused.id] })
  const guest = await unused.issue()
  expect((await friday.scan((await crew.issue()).code)).decision).toBe('admit')
  for (const { id } of [friday, crew])
    await expect(api.delete(`/v1/events/${id}`)).rejects.toThrow('event_entered')

  await api.delete(`/v1/events/${unused.id}`)
  await expect(api.get(`/v1/locks/${unused.lockId}`)).rejects.toThrow('404')
  await eventually(() => parts.journal.isErased(guest.id)).toBe(true)
  expect((await api.get(path)).alsoAdmits).toEqual([crew.id])
  expect((await friday.scan(guest.code)).decision).toBe('deny')
  expect((await api.call('GET', `/v1/passes/${guest.id}`)).status).toBeLessThan(500)
})

test('an entry at a computer that is out of reach is not deleted with its event', async () => {
  const kiosks = await startVenue()
  const [{ api, event, door }, other] = kiosks
  const { code } = await door.issue()
  await settled(...kiosks)
  await partition(kiosks)
  expect((await other.door.scan(code)).decision).toBe('admit')
  await expect(api.delete(`/v1/events/${event.id}`)).rejects.toThrow('computers_apart')
  kiosks.forEach(({ cable }) => cable.mend())
  await settled(...kiosks)
  await expect(api.delete(`/v1/events/${event.id}`)).rejects.toThrow('event_entered')
})

test('among three computers, any can delete', async () => {
  const kiosks = await startVenue(3)
  const path = `/v1/events/${kiosks[0].event.id}`
  await eventually(async () => (await kiosks[2].api.call('DELETE', path)).status).toBe(204)
  await settled(...kiosks)
  for (const { api } of kiosks) expect((await api.call('GET', path)).status).toBe(404)
})

test('an archived event leaves the metadata, yet its passes verify and its offers work', async () => {
  const { api, anonymous, event } = await startKiosk()
  const pass = await event.issue()
  const isListed = async () =>
    JSON.stringify(await anonymous.get('/.well-known/openid-credential-issuer/main')).includes(event.id)
  expect(await isListed()).toBe(true)
  await api.patch(`/v1/events/${event.id}`, { archived: true })
  expect(await isListed()).toBe(false)
  await anonymous.get(new URL(pass.walletUrl).searchParams.get('credential_offer_uri'))
  expect(await isListed()).toBe(true)
  await receive(pass.offerUri)
  expect(await isListed()).toBe(false)
  expect((await event.scan(pass.code)).decision).toBe('admit')
})
