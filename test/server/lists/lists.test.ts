import { expect, test } from 'vitest'
import { DAY } from '../../../shared/base/clock.ts'
import { heal, partition, settled, startVenue } from '../../support/fleet.ts'
import { listsAt, startLists } from './support.ts'

test('a list keeps what a change leaves out, and counts its guests and arrivals', async () => {
  const { setList, lists, issue, event, setStatus } = await startLists()
  await setList('DJ Mo / Friends', { quota: 3, until: '2099-07-01T23:00' })
  expect(await setList('dj  mo / friends', { quota: 4 })).toEqual({
    name: 'DJ Mo / Friends',
    quota: 4,
    until: '2099-07-01T23:00:00+02:00',
    closed: false,
    guests: 0,
    arrived: 0,
  })
  await event.scan((await issue('Ada', { lists: ['DJ MO / FRIENDS', '__proto__'] })).code)
  await issue('Bo', { lists: ['DJ Mo / Friends'] })
  await setStatus(await issue('Cy', { lists: ['DJ Mo / Friends'] }), 'revoked')
  await setList('DJ Mo / Friends', { until: null })
  expect(await lists()).toEqual([
    { name: '__proto__', closed: false, guests: 1, arrived: 1 },
    { name: 'DJ Mo / Friends', quota: 4, closed: false, guests: 2, arrived: 1 },
  ])
  for (const body of [{ quota: -1 }, { quota: 1.5 }, { until: '23:00' }])
    await expect(setList('Press', body)).rejects.toThrow('invalid_request')
  expect((await setList('ü/'.repeat(50))).name).toHaveLength(100)
})

test('every way onto a full list is refused, and changes nothing', async () => {
  const { api, setList, issue, setStatus, send, written } = await startLists()
  await setList('Press', { quota: 1 })
  const held = await issue('Held', { lists: ['Press'] })
  await setStatus(held, 'suspended')
  const [ada, bo] = [await issue('Ada', { lists: ['Press'] }), await issue('Bo')]
  const before = written()
  for (const join of [
    () => issue('Cy', { lists: ['Crew', 'press'] }),
    () => api.put(`/v1/passes/${bo.id}`, { name: 'Bob', lists: ['Press'] }),
    () => api.patch(`/v1/passes/${bo.id}`, { lists: ['Press'] }),
    () => setStatus(held, 'valid'),
    () => send('Name\nCy', '?list=Press'),
    () => send('Name\nBo', '?list=Press'),
  ])
    await expect(join()).rejects.toThrow('list_full')
  expect(written()).toBe(before)
  await api.put(`/v1/passes/${ada.id}`, { name: 'Ada King', lists: ['Press'] })
  await api.patch(`/v1/passes/${ada.id}`, { lists: [] })
  expect((await setStatus(held, 'valid')).status).toBe('valid')
})

test('the desk cannot take a place that a running import needs', async () => {
  const { api, path, setList, issue, send, lists } = await startLists()
  await setList('Crowd', { quota: 3000 })
  const importing = send(
    ['Name', ...Array.from({ length: 3000 }, (_, n) => `Guest ${n}`)].join('\n'),
    '?list=Crowd&limit=0',
  )
  const hasBegun = async () =>
    (await api.get(`${path}/imports/progress`)).phase === 'saving' || (await lists())[0].guests > 0
  await expect.poll(hasBegun, { interval: 5, timeout: 30_000 }).toBe(true)
  await expect(issue('Late', { lists: ['Crowd'] })).rejects.toThrow('list_full')
  await importing
  expect(await lists()).toMatchObject([{ guests: 3000 }])
})

test('removing a list leaves its guests their passes and their other lists', async () => {
  const { api, listPath, setList, issue, lists, passOf } = await startLists()
  await setList('Press', { quota: 5 })
  await issue('Ada', { lists: ['Press', 'Crew'] })
  expect((await api.call('DELETE', listPath('press'))).status).toBe(204)
  expect((await api.call('DELETE', listPath('press'))).status).toBe(404)
  expect(await lists()).toMatchObject([{ name: 'Crew' }])
  expect(await passOf('Ada')).toMatchObject({ status: 'valid', lists: ['Crew'] })
  expect((await setList('Press')).quota).toBeUndefined()
})

test('a cut-off stops those who are only on the list, and not a ticket holder who joined it', async () => {
  const { api, event, setList, send, passOf, clock, advance, parts } = await startLists()
  await setList('Free', { until: new Date(clock() + 60_000).toISOString() })
  await send('Name\nAda')
  await send('Name\nAda\nBo', '?list=Free')
  const codeOf = async (name) => (await api.get(`/v1/passes/${(await passOf(name)).id}`)).code
  advance(61_000)
  expect((await event.scan(await codeOf('Ada'))).reason).toBe('ok')
  expect((await event.scan(await codeOf('Bo'))).reason).toBe('list_closed')
  expect(parts.lists.hasEnded('main', event.id, 'free', clock() - DAY)).toBe(false)
})

test('a copy of the event has the lists with their cut-offs moved, and no guests or links', async () => {
  const kiosk = await startLists()
  const { api, path, setList, issue, linkOf } = kiosk
  await api.patch(path, { startsAt: '2099-03-27T21:00' })
  await setList('Mo', { quota: 20, until: '2099-03-27T23:00' })
  await issue('Ada', { lists: ['Mo', 'Press'] })
  await linkOf('Mo')
  const copy = await api.post(`${path}/copies`, { startsAt: '2099-04-03T21:00' })
  expect(await listsAt(kiosk, copy).lists()).toEqual([
    { name: 'Mo', quota: 20, until: '2099-04-03T23:00:00+02:00', closed: false, guests: 0, arrived: 0 },
    { name: 'Press', closed: false, guests: 0, arrived: 0 },
  ])
})

test('two computers that each give the last place while apart keep both guests, and take no more', async () => {
  const kiosks = await startVenue()
  const [a, b] = kiosks.map((kiosk) => listsAt(kiosk, kiosks[0].event))
  await a.setList('Press', { quota: 1 })
  await settled(...kiosks)
  await partition(kiosks)
  await a.issue('Ada', { lists: ['Press'] })
  await a.setList('Crew', { quota: 9 })
  await b.issue('Bo', { lists: ['press', 'Crew'] })
  await b.setList('Press', { until: '2099-01-01T23:00' })
  await heal(kiosks)
  for (const at of [a, b]) {
    expect(await at.lists()).toMatchObject([
      { name: 'Crew', quota: 9, guests: 1 },
      { name: 'Press', quota: 1, guests: 2, until: '2099-01-01T23:00:00+01:00' },
    ])
    await expect(at.issue('Cy', { lists: ['Press'] })).rejects.toThrow('list_full')
  }
})
