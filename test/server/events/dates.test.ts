import { expect, test } from 'vitest'
import { newEvent } from '../../support/api.ts'
import { partition, settled, startVenue } from '../../support/fleet.ts'
import { startKiosk } from '../../support/kiosk.ts'

test.each([
  ['2027-03-05T19:30', '2027-03-05T19:30:00+01:00'],
  ['2027-07-05T17:30:00.000Z', '2027-07-05T19:30:00+02:00'],
  ['2027-03-05T13:30-05:00', '2027-03-05T19:30:00+01:00'],
  ['2027-03-28T02:30', '2027-03-28T03:30:00+02:00'],
  ['2027-10-31T02:30', '2027-10-31T02:30:00+02:00'],
])('%s is answered as %s', async (startsAt, answered) => {
  const { api } = await startKiosk()
  expect((await newEvent(api, { startsAt })).startsAt).toBe(answered)
})

test('what is left out stays, null takes away, and a new zone keeps the clock', async () => {
  const { api } = await startKiosk()
  const dates = { startsAt: '2027-03-05T19:30', endsAt: '2027-03-05T23:00' }
  const { id } = await newEvent(api, { ...dates, place: 'Hall', shownFields: { Seat: ['ticket'], Typo: [] } })
  const change = (body) => api.patch(`/v1/events/${id}`, body)
  const moved = await change({ timeZone: 'Europe/London', shownFields: { Diet: ['verdict'], Typo: null } })
  expect(moved).toMatchObject({ startsAt: '2027-03-05T19:30:00+00:00', place: 'Hall' })
  expect(moved.shownFields).toEqual({ Seat: ['ticket'], Diet: ['verdict'] })
  const cleared = await change({ startsAt: null, place: null })
  expect([cleared.startsAt, cleared.endsAt, cleared.place]).toEqual([undefined, undefined, undefined])
})

test('bad dates and unknown events are refused by field, and nothing is made', async () => {
  const { api } = await startKiosk()
  for (const [details, field] of [
    [{ startsAt: '2027-02-30T19:30' }, 'startsAt'],
    [{ startsAt: 'Friday' }, 'startsAt'],
    [{ endsAt: '2027-03-05T19:30' }, 'startsAt'],
    [{ startsAt: '2027-03-05T19:30', endsAt: '2027-03-05T19:30' }, 'endsAt'],
    [{ alsoAdmits: ['nowhere'] }, 'alsoAdmits'],
  ])
    await expect(newEvent(api, details)).rejects.toThrow(new RegExp(`400.*${field}`))
  expect((await api.get('/v1/locks')).items).toHaveLength(1)
})

test('events are listed by when, found by words, and paged', async () => {
  const { api } = await startKiosk({ clock: () => Date.parse('2031-03-08T02:00+01:00') })
  for (const day of ['21', '01', '07', '14', '06', '28'])
    await newEvent(api, {
      name: day,
      startsAt: `2031-03-${day}T22:00`,
      place: `Café ${day}`,
      archived: day === '28',
    })
  const names = async (query) => (await api.get(`/v1/events?${query}`)).items.map(({ name }) => name)
  expect(await names('when=current')).toEqual(['07'])
  expect(await names('when=past')).toEqual(['06', '01'])
  expect(await names('when=undated')).toEqual(['Winter Ball'])
  expect(await names('when=upcoming&archived=false')).toEqual(['14', '21'])
  expect(await names('q=cafe+03-14')).toEqual(['14'])
  expect(await names('')).toHaveLength(7)

  const { items, next, total } = await api.get('/v1/events?when=upcoming&limit=2')
  expect(total).toBe(3)
  await api.delete(`/v1/events/${items[1].id}`)
  expect(await names(`when=upcoming&limit=2&after=${next}`)).toEqual(['28'])
})

test('two computers that place different fields while apart keep both', async () => {
  const kiosks = await startVenue()
  const path = `/v1/events/${kiosks[0].event.id}`
  await partition(kiosks)
  await kiosks[0].api.patch(path, { shownFields: { Seat: ['ticket'] }, place: 'Hall' })
  await kiosks[1].api.patch(path, { shownFields: { Diet: ['verdict'] }, startsAt: '2031-03-07T22:00' })
  kiosks.forEach(({ cable }) => cable.mend())
  await settled(...kiosks)
  for (const { api } of kiosks) {
    expect(await api.get(path)).toMatchObject({
      shownFields: { Seat: ['ticket'], Diet: ['verdict'] },
      place: 'Hall',
      startsAt: '2031-03-07T22:00:00+01:00',
    })
  }
})
