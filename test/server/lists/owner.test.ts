import { expect, test } from 'vitest'
import { apiOf } from '../../support/api.ts'
import { settled } from '../../support/fleet.ts'
import { startRelayedVenue } from '../../support/relay.ts'
import { listsAt, ownerOf, startLists } from './support.ts'

async function withOwner(terms = { quota: 2 }) {
  const kiosk = await startLists()
  await kiosk.setList('Mo', terms)
  const link = await kiosk.linkOf('Mo')
  return { ...kiosk, link, owner: ownerOf(link, kiosk.url) }
}

test('an owner fills the quota, hands out passes, and sees who came', async () => {
  const { owner, event } = await withOwner()
  const ada = await owner.add('Ada', { requestId: 'one' })
  await owner.add('Ada', { requestId: 'one' })
  const bo = await owner.add('Bo')
  await expect(owner.add('Cy')).rejects.toThrow('list_full')
  const [ofAda, ofBo] = [await owner.passOf(ada), await owner.passOf(bo)]
  expect(ofAda.walletUrl).toContain('/wallet/')
  expect((await event.scan(ofAda.code)).reason).toBe('ok')

  await expect(owner.remove(ada)).rejects.toThrow('guest_arrived')
  await owner.remove(bo)
  expect(await owner.remove(bo)).toMatchObject({
    guests: 1,
    arrived: 1,
    placesLeft: 1,
    items: [{ name: 'Ada', arrived: true }],
  })
  expect((await event.scan(ofBo.code)).reason).toBe('revoked')
  await expect(owner.passOf(bo)).rejects.toThrow('not_found')
})

test('naming a guest of another list reveals nothing and takes over nobody, then or at a later import', async () => {
  const { owner, issue, passOf, passes, send } = await withOwner({ quota: 5 })
  await issue('Ada', { email: 'ada@x.org', tier: 'VIP', lists: ['Press'] })
  const before = await passOf('Ada')
  const [known, unknown] = [await owner.add('Ada', { email: 'ada@x.org' }), await owner.add('Bo')]
  expect({ ...known, id: '', name: '' }).toEqual({ ...unknown, id: '', name: '' })
  expect(await passes()).toContainEqual(before)
  for (const act of [owner.remove, owner.passOf]) await expect(act(before)).rejects.toThrow('not_found')

  expect((await send('Name,Tier,Barcode\nBo,VIP,123456')).counts).toMatchObject({ new: 1, updated: 0 })
  expect((await send('Name\nBo', '?list=Workshop')).counts).toMatchObject({ new: 0, updated: 1 })
  expect((await passes()).find(({ id }) => id === unknown.id).lists).toEqual(['Mo'])
})

test('removing ends only what the owner gave', async () => {
  const { api, owner, issue, passOf } = await withOwner()
  const placed = await issue('Ada', { lists: ['Mo'] })
  const bo = await owner.add('Bo')
  await api.patch(`/v1/passes/${bo.id}`, { lists: ['Mo', 'Press'] })
  expect((await owner.view()).items).toEqual([
    { id: placed.id, name: 'Ada', arrived: false, addedByOwner: false, canHandOver: false },
    { id: bo.id, name: 'Bo', arrived: false, addedByOwner: true, canHandOver: false },
  ])
  for (const act of [() => owner.remove(placed), () => owner.passOf(placed), () => owner.passOf(bo)])
    await expect(act()).rejects.toThrow('not_found')
  await owner.remove(bo)
  expect(await passOf('Bo')).toMatchObject({ status: 'valid', lists: ['Press'] })
})

test('a link stops when it is replaced or ended, or its list is removed, and is stored nowhere', async () => {
  const { api, url, link, owner, linkOf, listPath, lists, parts, logged } = await withOwner()
  await owner.add('Ada')
  const tables = parts.store.all("SELECT name FROM sqlite_schema WHERE type = 'table'")
  const stored = JSON.stringify([
    logged,
    tables.map(({ name }) => parts.store.all(`SELECT * FROM "${name}"`)),
  ])
  expect(stored).not.toContain(link.split('.').at(-1))

  const second = ownerOf(await linkOf('mo'), url)
  await expect(owner.view()).rejects.toThrow('link_ended')
  expect((await second.view()).items).toMatchObject([{ name: 'Ada', addedByOwner: true }])
  await api.call('DELETE', `${listPath('Mo')}/link`)
  await expect(second.add('Bo')).rejects.toThrow('link_ended')
  expect(await lists()).toEqual([{ name: 'Mo', quota: 2, closed: false, guests: 1, arrived: 0 }])

  const third = ownerOf(await linkOf('Mo'), url)
  await api.call('DELETE', listPath('Mo'))
  await api.put(listPath('Mo'), {})
  await expect(third.view()).rejects.toThrow('link_ended')
})

test('wrong links are slowed down, and a right one from the same address still works', async () => {
  const { url, link, owner } = await withOwner()
  const wrong = apiOf(url, `${link.split('#')[1].slice(0, -22)}${'A'.repeat(22)}`)
  const statuses = []
  while (statuses.length < 25) statuses.push((await wrong.call('GET', '/list-owner/guests')).status)
  expect([statuses[0], statuses.at(-1)]).toEqual([401, 429])
  expect((await owner.view()).name).toBe('Mo')
})

test('a closed list takes nobody, and an erased guest leaves the page', async () => {
  const { api, owner, setList } = await withOwner()
  const ada = await owner.add('Ada')
  await setList('Mo', { until: '2020-01-01T23:00' })
  await expect(owner.add('Bo')).rejects.toThrow('list_closed')
  await api.call('DELETE', `/v1/passes/${ada.id}/personal-data`)
  expect(await owner.view()).toMatchObject({ closed: true, items: [] })
})

test('the link leads to the relay, and works there and at every computer', async () => {
  const { relay, kiosks } = await startRelayedVenue()
  const venue = listsAt(kiosks[0])
  await venue.setList('Mo', { quota: 2 })
  const link = await venue.linkOf('Mo')
  expect(link).toContain(`${relay.parts.publicUrl()}/list#`)
  await settled(relay, venue)
  const ada = await ownerOf(link).add('Ada', { requestId: 'one' })
  const { code } = await ownerOf(link).passOf(ada)
  await settled(relay, venue)
  await ownerOf(link, venue.url).add('Ada', { requestId: 'one' })
  expect((await venue.event.scan(code)).reason).toBe('ok')
  const passedOn = await apiOf(venue.base, link.split('#')[1]).get(`${venue.base}/list-owner/guests`)
  expect(passedOn.items).toMatchObject([{ name: 'Ada', arrived: true }])
})
