import { expect, test } from 'vitest'
import { restore } from '../../../server/operations/backups/restore.ts'
import { Shelf } from '../../../server/store/snapshots/shelf.ts'
import { DAY } from '../../../shared/base/clock.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { hire, isSignedIn, logIn, startKioskAs } from '../access/people.ts'
import { kiosksApart, meet } from './apart.ts'

const elsewhere = async ({ api }) => (await api.get('/v1/sessions')).items.filter(({ kiosk }) => kiosk)
const namesElsewhere = async (kiosk) => (await elsewhere(kiosk)).map(({ name }) => name)

test('who is signed in at another kiosk is listed here, and can be signed out from here', async () => {
  const kiosks = await kiosksApart()
  const [north, south] = kiosks
  south.parts.fleet.directory.name(south.parts.journal.origin, 'South')
  const grace = await hire(south, 'Grace', 'door')
  const screen = await startKioskAs(south, grace.api)
  const again = await logIn(south, 'Grace')
  meet(kiosks)
  const listed = await elsewhere(north)
  expect(listed).toMatchObject([
    { accountId: grace.id, role: 'door', kiosk: 'South', current: false },
    { kind: 'kiosk', startedBy: 'Grace', kiosk: 'South' },
    { accountId: grace.id },
  ])
  expect(await elsewhere(south)).toEqual([])
  expect(JSON.stringify(north.parts.store.all('SELECT body FROM journal'))).not.toContain(again.token)

  await north.api.delete(`/v1/sessions/${listed[2].id}`)
  meet(kiosks)
  expect(await Promise.all([grace.api, screen, again].map(isSignedIn))).toEqual([false, false, true])
  expect(await elsewhere(north)).toEqual([listed[0]])

  await north.api.delete(`/v1/staff/${grace.id}/sessions`)
  meet(kiosks)
  expect([await isSignedIn(again), await elsewhere(north)]).toEqual([false, []])
})

test('a session leaves the list when it signs out or runs out', async () => {
  const kiosks = await kiosksApart()
  const [north, south] = kiosks
  const [grace] = [await hire(south, 'Grace', 'door'), await hire(south, 'Joan', 'desk')]
  await grace.api.post('/v1/logout')
  meet(kiosks)
  expect(await namesElsewhere(north)).toEqual(['Joan'])
  north.advance(0.8 * DAY)
  expect(await namesElsewhere(north)).toEqual([])
})

test('a restore ends its sessions, and takes back what it had told of them', async () => {
  const kiosk = await startKiosk()
  await hire(kiosk, 'Grace', 'door')
  const told = ({ parts }) =>
    parts.store.all("SELECT id FROM records WHERE kind = 'sign-in' AND value NOT NULL")
  expect(told(kiosk)).toHaveLength(1)
  const { id } = await kiosk.api.post('/v1/backups')
  await kiosk.stop()
  await restore({ data: kiosk.data, file: Shelf.of(kiosk.data).pathOf(id) })
  expect(told(await startKiosk({ data: kiosk.data }))).toEqual([])
})
