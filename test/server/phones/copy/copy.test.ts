import { expect, test } from 'vitest'
import { sha256 } from '../../../../server/base/digest.ts'
import { restore } from '../../../../server/operations/backups/restore.ts'
import { Shelf } from '../../../../server/store/snapshots/shelf.ts'
import { DAY, HOUR, toIso } from '../../../../shared/base/clock.ts'
import { barcodeDigest, contains, KEPT_AFTER_END, undoingOf } from '../../../../shared/phone/copy.ts'
import { apiOf, newEvent } from '../../../support/api.ts'
import { addCrowd, admitCrowd } from '../../../support/crowd.ts'
import { startKiosk } from '../../../support/kiosk.ts'
import { hire, pair, startKioskAs } from '../../access/people.ts'
import { importList, kiosksApart, meet } from '../../sharing/apart.ts'
import { keeperOf } from './keeper.ts'

const phoneAt = async (kiosk, { lockId } = kiosk.event) =>
  keeperOf(await pair(kiosk, 'Phone', 'door'), lockId).sync()

test('a browser and the server make the same digests', () => {
  for (const text of ['', 'A-1', 'Zoë 🎟', 'x'.repeat(1000)])
    expect(barcodeDigest('salt', text)).toBe(barcodeDigest('salt', text, sha256))
  expect(barcodeDigest('salt', 'A-1')).not.toBe(barcodeDigest('pepper', 'A-1'))
})

test('no address, barcode, order, note or hidden field is in the bytes', async () => {
  const kiosk = await startKiosk()
  const { api, event } = kiosk
  await api.patch(`/v1/events/${event.id}`, {
    shownFields: { Seat: ['verdict'], Contact: ['verdict'], Link: ['verdict'], Employer: ['badge'] },
  })
  await api.patch(`/v1/locks/${event.lockId}`, {
    minimumAge: 18,
    birthDateField: 'Born',
    steps: [{ id: 'meal', kind: 'question', text: 'Meal?', field: { label: 'Allergy' } }],
  })
  const phone = await phoneAt(kiosk)
  const fields = { Seat: 'B12', Contact: 'ada@work.example', Link: 'see KEY-778899', Employer: 'Babbage' }
  const ada = await event.issue({
    email: 'ada@example.org',
    barcode: 'https://lu.ma/check-in?pk=KEY-778899',
    order: 'ORD-4711',
    fields: { ...fields, Born: '1990-12-10', Allergy: 'Peanuts' },
  })
  await event.issue({ name: 'bob@example.org' })
  await event.issue({ name: 'BAR-123456', barcode: 'BAR-123456' })
  await api.post(
    `/v1/events/${event.id}/imports`,
    Buffer.from('Name,Order,Barcode\n,Q7X,ZED-998877\nEve,Q8X,ZED-1'),
  )
  await api.put(`/v1/passes/${ada.id}/note`, { text: 'Owes money' })
  await event.scan(ada.code, { answers: { meal: 'Vegan' } })
  await api.post('/v1/watchlist', { name: 'Someone Else', email: 'ada@example.org', note: 'Threw a glass' })
  await phone.sync()
  const second = await keeperOf(phone.api, event.lockId).sync()

  expect(phone.pass(ada)).toMatchObject({
    barcode: barcodeDigest(phone.head.salt, 'KEY-778899'),
    link: barcodeDigest(phone.head.salt, ada.barcode),
    ofAge: true,
    answers: [expect.arrayContaining(['meal'])],
  })
  expect(phone.pass(ada).fields).toEqual({ Seat: 'B12' })
  expect(phone.head.watched).toEqual([{ id: ada.id }])
  expect([...phone.rows.values()].map(([, name]) => name).sort()).toEqual(
    ['Ada Lovelace', 'Eve', 'Ticket 1', 'bob@…', '…'].sort(),
  )
  const secrets =
    `example.org, work.example, KEY-778899, lu.ma, ORD-4711, BAR-123456, ZED-998877, (Q7X), Babbage, 1990-12,
    Peanuts, Vegan, Owes money, Threw a glass, Someone Else, ${ada.code}`.split(/,\s+/)
  expect(secrets.filter((secret) => (phone.received + second.received).includes(secret))).toEqual([])
})

test('an erased guest leaves a nameless row, also in pages that were made before', async () => {
  const kiosk = await startKiosk()
  const ada = await kiosk.event.issue({ barcode: 'A-1' })
  await kiosk.setStatus(ada, 'revoked')
  const phone = await phoneAt(kiosk)
  await kiosk.api.delete(`/v1/passes/${ada.id}/personal-data`)
  const later = await phoneAt(kiosk)
  expect(later.received).not.toContain('Lovelace')
  expect((await phone.sync()).pass(ada)).toMatchObject({
    name: '',
    erased: true,
    status: 'revoked',
    barcode: undefined,
  })
})

test('only staff and paired devices get a copy, and a phone that is signed out while it waits gets nothing', async () => {
  const kiosk = await startKiosk()
  const { api, event } = kiosk
  const path = `/v1/locks/${event.lockId}/copy`
  const phone = await phoneAt(kiosk)
  const [desk, admin] = [await pair(kiosk, 'Tablet', 'desk'), (await hire(kiosk, 'Ann', 'admin')).api]
  const callers = [desk, admin, await startKioskAs(kiosk, admin), api, kiosk.anonymous]
  for (const rest of ['', `/pages/0?cursor=${phone.cursor}`, `/changes?cursor=${phone.cursor}`]) {
    const answers = await Promise.all(callers.map((caller) => caller.call('GET', path + rest)))
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 403, 403, 401])
  }
  const waiting = phone.api.call('GET', `${path}/changes?cursor=${phone.cursor}&wait=25`)
  await phone.changes()
  await phone.api.post('/v1/logout')
  await event.issue()
  expect((await waiting).status).toBe(401)
})

test('a waiting phone is told of its own event, and can tell what the copy contains', async () => {
  const kiosk = await startKiosk()
  const { api, event } = kiosk
  const other = await newEvent(api)
  const ada = await event.issue()
  const phone = await phoneAt(kiosk)
  const waiting = phone.changes(25)
  await other.scan((await other.issue({ name: 'Stranger' })).code)
  const verdict = await event.scan(ada.code, { scanId: 'scan-1' })
  await waiting
  const holds = (id) => contains(phone.pass(ada).marks, id)
  expect(['scan-1', verdict.id, 'scan-2', undoingOf('scan-1')].map(holds)).toEqual([true, true, false, false])
  expect(phone.received).not.toContain('Stranger')

  await api.post(`/v1/passes/${ada.id}/undo`, { verdictId: verdict.id })
  await api.post(`/v1/locks/${event.lockId}/counts`, { change: 3, id: 'click-1' })
  await phone.sync()
  expect([holds(undoingOf('scan-1')), contains(phone.pulse.clicks, 'click-1')]).toEqual([true, true])
  expect([phone.pass(ada).visits, phone.pulse.inside]).toEqual([[], 3])

  const rule = phone.changes(25)
  await api.patch(`/v1/locks/${event.lockId}`, { rules: { capacity: 7 } })
  expect((await rule).head.door.rules.capacity).toBe(7)
  expect(await phone.changes(0.1)).toMatchObject({ rows: [], gone: [], more: false })
  expect(phone.starts).toBe(1)
})

test('a large import and a check-out of everyone come in pieces, which a revocation overtakes', async () => {
  const kiosk = await startKiosk()
  const { api, event, parts } = kiosk
  const phone = await phoneAt(kiosk)
  const crowd = addCrowd(parts, event, 2100)
  admitCrowd(parts, event, crowd, () => Date.now())
  await kiosk.setStatus(crowd.at(-1), 'revoked')
  expect((await phone.changes()).more).toBe(true)
  expect(phone.pass(crowd.at(-1)).status).toBe('revoked')
  await phone.sync()
  await api.post(`/v1/events/${event.id}/check-outs`)
  await phone.sync()
  const fresh = await phoneAt(kiosk)
  expect([phone.starts, fresh.pages]).toEqual([1, 2])
  expect([...phone.rows.keys()].filter((id) => phone.pass({ id }).visits[0].hasLeft)).toHaveLength(2100)
  expect(Object.fromEntries(phone.rows)).toEqual(Object.fromEntries(fresh.rows))
})

test('a cursor outlasts a restart, but not a restore', async () => {
  const first = await startKiosk()
  const { data, event } = first
  const ada = await event.issue()
  const backup = await first.api.post('/v1/backups')
  const phone = await phoneAt(first)
  await event.scan(ada.code)
  await first.stop()

  const second = await startKiosk({ data })
  phone.api = apiOf(second.url, phone.api.token)
  expect((await phone.changes()).rows).toHaveLength(1)
  await second.stop()

  await restore({ data, file: Shelf.of(data).pathOf(backup.id) })
  phone.api = await pair(await startKiosk({ data }), 'Phone', 'door')
  expect(await phone.changes()).toEqual({ state: 'stale' })
  expect((await phone.sync()).pass(ada).visits).toEqual([])
  phone.cursor = 'nonsense'
  expect(await phone.changes()).toEqual({ state: 'stale' })
})

test('after the event, every answer says to wipe', async () => {
  const kiosk = await startKiosk()
  const endsAt = Math.ceil(Date.now() / HOUR + 1) * HOUR
  const event = await newEvent(kiosk.api, { startsAt: toIso(endsAt - DAY), endsAt: toIso(endsAt) })
  const { api, head, cursor } = await phoneAt(kiosk, event)
  expect(head.wipeAt).toBe(endsAt + KEPT_AFTER_END)
  kiosk.advance(head.wipeAt - kiosk.clock())
  for (const rest of ['', `/pages/0?cursor=${cursor}`, `/changes?cursor=${cursor}&wait=25`])
    expect(await api.get(`/v1/locks/${event.lockId}/copy${rest}`)).toEqual({ state: 'ended' })
})

test("another computer's entries arrive, and so does a revocation that overtakes its pass", async () => {
  const [here, there] = await kiosksApart()
  const phone = await phoneAt(here)
  await importList(there, here.event, ['Bob,B-1'])
  const ada = await there.door.issue()
  await there.door.scan('B-1')
  await there.setStatus(ada, 'revoked')
  for (const entry of there.parts.journal.early.newest(there.parts.journal.origin, 0, 10))
    here.parts.journal.early.keep(entry)
  expect((await phone.sync()).pass(ada)).toMatchObject({ unlisted: true, status: 'revoked' })
  meet([here, there])
  expect((await phone.sync()).pass(ada)).toMatchObject({ name: 'Ada Lovelace', status: 'revoked' })
  expect([phone.pulse.inside, phone.head.keys.length, phone.starts]).toEqual([1, 1, 1])
})

test('a new watch entry stops each spelling of its name, and its address', async () => {
  const kiosk = await startKiosk()
  const names = ['ZOE MULLER', 'Mueller, Zoe', 'Zoë Müller', "Sam O'Neil", 'Bob Ross']
  const passes = []
  for (const name of names) passes.push(await kiosk.event.issue({ name }))
  passes.push(await kiosk.event.issue({ name: 'Cy', email: 'Made.Up@example.org' }))
  const phone = await phoneAt(kiosk)
  for (const [entry, stopped] of [
    [{ name: 'Zoë Müller' }, [0, 1, 2]],
    [{ name: 'ONeil, Sam' }, [0, 1, 2, 3]],
    [{ name: 'Jo Quiz', email: 'made.up@example.org' }, [0, 1, 2, 3, 5]],
  ]) {
    await kiosk.api.post('/v1/watchlist', entry)
    const { watched } = (await phone.sync()).head
    expect(watched.map(({ id }) => id)).toEqual(stopped.map((at) => passes[at].id).sort())
  }
})
