import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { restore } from '../../../server/operations/backups/restore.ts'
import { Shelf } from '../../../server/store/snapshots/shelf.ts'
import { newEvent } from '../../support/api.ts'
import { bePatient, doorAt, eventually, join as joinVenue, settled } from '../../support/fleet.ts'
import { startKiosk } from '../../support/kiosk.ts'

// The guests are made up.
const SHOP = Buffer.from(
  [
    'Name,Email,Barcode,Order,Seat,Diet',
    'Katherine Goldsmith,k@example.com,SHOP-88127364,A-1001,F12,Nut allergy',
    'Ronald McDonald,r@example.com,SHOP-55019283,A-1001,F13,',
  ].join('\n'),
)
const PROMOTER = Buffer.from('Name,Email\nKatherine Goldsmith,k@example.com\nZoe Quill,z@example.com')

test('a season outlasts a restore, a join, a second import and an erasure', async () => {
  bePatient()
  const first = await startKiosk()
  const crew = await newEvent(first.api, { name: 'Crew' })
  const lanyard = await crew.issue({ name: 'Crew Member' })
  const friday = await newEvent(first.api, {
    startsAt: '2099-03-06T19:30',
    place: 'Hall',
    alsoAdmits: [crew.id],
  })
  const path = `/v1/events/${friday.id}`
  await first.api.post(`${path}/imports`, SHOP)
  await first.api.put(`${path}/lists/Promoter`, { quota: 2 })
  await first.api.post(`${path}/imports?list=Promoter`, PROMOTER)
  await first.api.patch(`/v1/locks/${friday.lockId}`, { rules: { lists: ['Promoter'] } })
  expect((await friday.scan('SHOP-88127364')).reason).toBe('ok')
  const backup = await first.api.post('/v1/backups')
  await first.stop()
  await restore({ data: first.data, file: Shelf.of(first.data).pathOf(backup.id) })

  const [host, other] = [await startKiosk({ data: first.data }), await startKiosk()]
  await joinVenue(other, host)
  await settled(host, other)
  const found = async ({ api }, q) => (await api.get(`${path}/guests?q=${q}`)).items
  const [katherine] = await found(other, 'catherine')
  expect(await other.api.get(`/v1/passes/${katherine.id}`)).toMatchObject({
    order: 'A-1001',
    fields: { Seat: 'F12', Diet: 'Nut allergy' },
    lists: ['Promoter'],
  })
  expect((await found(host, 'macdonald'))[0].name).toBe('Ronald McDonald')
  expect((await doorAt(other, friday).scan('SHOP-88127364')).reason).toBe('already_used')
  expect((await doorAt(other, friday).scan('SHOP-55019283')).reason).toBe('not_on_list')
  const late = await other.api.call('POST', `${path}/passes`, { name: 'Late', lists: ['promoter'] })
  expect([late.status, late.body.error]).toEqual([409, 'list_full'])

  const written = other.parts.store.get("SELECT count(*) AS n FROM journal WHERE type LIKE 'pass.%'")
  await other.api.post(`${path}/imports`, SHOP)
  await other.api.post(`${path}/imports?list=Promoter`, PROMOTER)
  expect(other.parts.store.get("SELECT count(*) AS n FROM journal WHERE type LIKE 'pass.%'")).toEqual(written)

  const next = await other.api.post(`${path}/copies`, { startsAt: '2099-04-03T19:30' })
  expect(next).toMatchObject({ startsAt: '2099-04-03T19:30:00+02:00', place: 'Hall', alsoAdmits: [crew.id] })
  await other.api.patch(`/v1/locks/${next.lockId}`, { rules: { lists: [] } })
  await settled(host, other)
  expect((await doorAt(host, next).scan(lanyard.code)).reason).toBe('ok')
  expect((await doorAt(other, next).scan(lanyard.code)).reason).toBe('already_used')
  expect((await doorAt(host, next).scan('SHOP-55019283')).reason).toBe('wrong_event')

  await other.api.delete(`/v1/passes/${katherine.id}/personal-data`)
  await settled(host, other)
  for (const kiosk of [host, other]) {
    await eventually(() => found(kiosk, 'smith')).toEqual([])
    const databases = readdirSync(kiosk.data).filter((name) => name.startsWith('gatehouse.db'))
    const isOnDisk = () =>
      databases.some((name) => readFileSync(join(kiosk.data, name)).includes('Nut allergy'))
    await eventually(isOnDisk).toBe(false)
  }
})
