import { expect, test } from 'vitest'
import { MAX_HELD } from '../../../server/phones/held-deeds.ts'
import { DAY, MINUTE, toIso } from '../../../shared/base/clock.ts'
import { signedInApi } from '../../support/api.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { newTenant } from '../../support/tenants.ts'
import { kiosksApart, meet } from '../sharing/apart.ts'
import { enrolledPhone } from './enrolled-phone.ts'

const heldOf = async (api, phone) => (await api.get(`/v1/phones/${phone.id}/held`)).items
const settle = (api, phone, how, held) =>
  api.post(`/v1/phones/${phone.id}/held/${how}`, { ids: held.map(({ id }) => id) })

test('a phone that was signed out from afar is told to wipe, and an admin decides on its entries anywhere', async () => {
  const kiosks = await kiosksApart()
  const [a, b] = kiosks
  const phone = await enrolledPhone(a)
  const [ada, bob] = [await a.door.issue(), await a.door.issue({ name: 'Bob' })]
  meet(kiosks)
  expect(await phone.handIn([], b)).toMatchObject({ wipe: false })
  const deeds = [phone.admit(ada), phone.admit(bob)]
  const { items } = await b.api.get('/v1/sessions')
  await b.api.delete(`/v1/sessions/${items.find(({ kind }) => kind === 'device').id}`)
  for (const { advance } of kiosks) advance(10 * MINUTE)

  expect(await phone.handIn(deeds, b)).toMatchObject({ settled: deeds.map(({ id }) => id), wipe: true })
  meet(kiosks)
  expect(await a.event.verdicts()).toEqual([])
  expect((await a.api.get('/v1/phones')).items).toMatchObject([{ signedIn: false, held: 2 }])
  const held = await heldOf(a.api, phone)
  expect(held).toMatchObject([{ why: 'signed_out', name: 'Ada Lovelace' }, { name: 'Bob' }])

  for (const { api } of kiosks)
    expect(await settle(api, phone, 'accept', [held[0]])).toEqual({ settled: 1, held: 1 })
  expect(await settle(a.api, phone, 'discard', held)).toEqual({ settled: 1, held: 0 })
  meet(kiosks)
  await phone.handIn(deeds, a)
  expect(await a.event.verdicts()).toMatchObject([{ pass: { id: ada.id }, at: toIso(deeds[0].at) }])
  expect((await b.api.get('/v1/phones')).items).toEqual([])
})

test('a session that has run out is signed out too', async () => {
  const kiosk = await startKiosk()
  const phone = await enrolledPhone(kiosk)
  const deed = phone.admit(await kiosk.event.issue())
  kiosk.advance(31 * DAY)
  expect(await phone.handIn([deed])).toMatchObject({ settled: [deed.id], wipe: true })
  expect(await heldOf(await signedInApi(kiosk.url), phone)).toMatchObject([{ why: 'signed_out' }])
})

test('a bad deed blocks no other, and waits with its reason', async () => {
  const kiosk = await startKiosk()
  const { api, event } = kiosk
  const phone = await enrolledPhone(kiosk)
  const side = await api.post(`/v1/events/${event.id}/locks`, { name: 'Side' })
  await api.delete(`/v1/locks/${side.id}`)
  const [one, two, three] = [await event.issue(), await event.issue(), await event.issue()]
  const deeds = [
    phone.deed('dance', { with: 'Zebedee' }),
    phone.admit(one, { lockId: side.id }),
    phone.admit(two, { overrode: 'wrong_tier', remark: 'Knows the band' }),
    phone.deed('tick', { rollCallId: 'none', passId: one.id, safe: true }),
    phone.admit(three),
  ]
  expect((await phone.handIn(deeds)).settled).toEqual(deeds.map(({ id }) => id))
  expect(await event.verdicts()).toMatchObject([{ pass: { id: three.id } }])
  const held = await heldOf(api, phone)
  expect(held.map(({ why }) => why)).toEqual(['unreadable', 'door_gone', 'not_allowed', 'refused'])

  expect(await settle(api, phone, 'accept', held)).toEqual({ settled: 2, held: 2 })
  expect((await api.get(`/v1/events/${event.id}/inside`)).count).toBe(3)
  expect((await api.get(`/v1/passes/${two.id}/history`)).verdicts).toMatchObject([
    { remark: 'Knows the band' },
  ])

  await settle(api, phone, 'discard', held)
  await api.delete(`/v1/passes/${two.id}/personal-data`)
  const kept = ['journal', 'journal_personal', 'held_deeds'].map((table) =>
    kiosk.parts.store.all(`SELECT * FROM ${table}`),
  )
  expect(JSON.stringify(kept)).not.toMatch(/Zebedee|the band/)
})

test('a phone cannot fill the disk, and keeps what is not taken', async () => {
  const kiosk = await startKiosk()
  const phone = await enrolledPhone(kiosk)
  const large = () => phone.deed('dance', { with: 'x'.repeat(MAX_HELD.bytes / 10) })
  for (let count = 0; count < 10; count++) await phone.handIn([large()])
  const good = phone.admit(await kiosk.event.issue())
  expect((await phone.handIn([large(), good])).settled).toEqual([good.id])
  expect((await kiosk.api.get('/v1/phones')).items).toMatchObject([{ held: 10, holds: 1 }])
})

test('another tenant sees no phone, and its own phones reach no guest', async () => {
  const kiosk = await startKiosk()
  const phone = await enrolledPhone(kiosk)
  const pass = await kiosk.event.issue()
  await phone.handIn([phone.deed('dance')])
  const ids = (await heldOf(kiosk.api, phone)).map(({ id }) => id)
  const other = await newTenant(kiosk)
  expect((await other.api.get('/v1/phones')).items).toEqual([])
  expect((await other.api.call('GET', `/v1/phones/${phone.id}/held`)).status).toBe(404)
  for (const how of ['accept', 'discard'])
    expect((await other.api.call('POST', `/v1/phones/${phone.id}/held/${how}`, { ids })).status).toBe(404)

  const event = await other.api.post('/v1/events', { name: 'Gig', timeZone: 'UTC' })
  const theirs = await enrolledPhone(kiosk, event, { tenant: 'other' })
  await theirs.handIn([theirs.admit(pass), phone.admit(pass)])
  expect(await heldOf(other.api, theirs)).toHaveLength(2)
  expect(await kiosk.event.scan(pass.code)).toMatchObject({ decision: 'admit' })
})
