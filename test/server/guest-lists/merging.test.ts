import { expect, test } from 'vitest'
import { Importer } from '../../../server/guest-lists/importer.ts'
import { keyOfPass, passOfKey } from '../../../server/guest-lists/listings.ts'
import { hasChangedHands } from '../../../server/guest-lists/transfers.ts'
import { settled, startVenue } from '../../support/fleet.ts'
import { startKiosk } from '../../support/kiosk.ts'

// Everyone here is made up.
const HEAD = 'Name,Email,Tier,Barcode,Order,Status,Seat'
const ADA = 'Ada King,ada@x.org,VIP,K7Q2M9XA41,A-1,Attending,12'
const BO = 'Bo Lund,bo@x.org,Floor,P3W8Z5RB62,A-2,Attending,13'
const CY = 'Cy Ode,cy@x.org,Floor,H6T4N2VC83,A-3,Attending,14'
const [ADAS, BOS, CYS] = [ADA, BO, CY].map((row) => row.split(',')[3])
const refunded = (row) => row.replace('Attending', 'Refunded')
const listOf = (...rows) => [HEAD, ...rows].join('\n')

function at(kiosk, event = kiosk.event) {
  const { api, parts } = kiosk
  const path = `/v1/events/${event.id}`
  const all = async () => (await api.get(`${path}/passes`)).items
  const look = (code) => api.post(`/v1/locks/${event.lockId}/scans`, { code, look: true })
  return {
    ...kiosk,
    path,
    all,
    look,
    send: (text, query = '') => api.post(`${path}/imports?details${query}`, Buffer.from(text)),
    named: async (name) => api.get(`/v1/passes/${(await all()).find((pass) => pass.name === name).id}`),
    reasons: (...codes) => Promise.all(codes.map(async (code) => (await look(code)).reason)),
    undo: async () => api.delete(`${path}/imports/${(await api.get(`${path}/imports/last`)).last.id}`),
    async expectNoEntry(work) {
      const before = parts.journal.ownSeq()
      await work()
      expect(parts.journal.read(parts.journal.origin, before, 9)).toEqual([])
    },
  }
}

const start = async () => at(await startKiosk())

test("an unchanged row keeps the desk's corrections at another computer, and a changed cell is taken", async () => {
  const [first, second] = await startVenue()
  const [here, there] = [at(first), at(second, first.event)]
  await here.send(listOf(ADA, BO))
  const { id } = await here.named('Ada King')
  const corrected = {
    name: 'Ada Noel',
    email: 'a@y.org',
    tier: 'Crew',
    barcode: 'NEW1',
    order: 'B-9',
    fields: { Seat: '1' },
  }
  await here.api.patch(`/v1/passes/${id}`, corrected)
  await settled(first, second)
  await there.expectNoEntry(async () => {
    expect(await there.send(listOf(ADA, BO))).toMatchObject({
      counts: { unchanged: 2 },
      changes: { kept: 1 },
    })
  })
  await there.send(listOf(ADA.replace('VIP', 'Box'), BO))
  await settled(first, second)
  expect(await here.named('Ada Noel')).toMatchObject({ ...corrected, tier: 'Box' })
})

test('a list that catches up with the desk does not undo its next correction', async () => {
  const { send, named, api } = await start()
  await send(listOf(ADA))
  const { id } = await named('Ada King')
  for (const tier of ['Box', 'Crew']) {
    await api.patch(`/v1/passes/${id}`, { tier })
    await send(listOf(ADA.replace('VIP', 'Box')))
  }
  expect((await named('Ada King')).tier).toBe('Crew')
})

test('the preview says who changes and how, and who is missing', async () => {
  const { send, event } = await start()
  await event.issue({ name: 'Walk In' })
  await send(listOf(ADA, BO, CY))
  const { changes } = await send(listOf(ADA.replace(/12$/, '15'), refunded(BO)), '&dryRun')
  expect(changes).toMatchObject({
    changed: [
      { name: 'Ada King', differences: [{ what: 'field', label: 'Seat', from: '12', to: '15' }] },
      { name: 'Bo Lund', outcome: 'refunded' },
    ],
    missing: [{ name: 'Cy Ode' }],
    missingCount: 1,
  })
})

test('a corrected barcode column doubles nobody and stops the refunded, and is remembered when columns move', async () => {
  const { send, all, reasons, api, path, expectNoEntry, ...kiosk } = await start()
  const list = (status) =>
    `Name,Barcode,Ref,Status\nAda King,R1,${ADAS},Attending\nBo Lund,R2,${BOS},${status}`
  await send(list('Attending'), '&barcode=Barcode')
  await send(list('Refunded').replace('King', 'Kingg'), '&barcode=Ref')
  expect(await all()).toHaveLength(2)
  expect(await reasons(ADAS, BOS, 'R1', 'R2')).toEqual(['ok', 'suspended', 'unknown_code', 'unknown_code'])

  const moved = `Status,Ref,Barcode,Name\nAttending,${ADAS},R1,Ada Kingg\nRefunded,${BOS},R2,Bo Lund`
  await expectNoEntry(() => send(moved))
  const copy = await api.post(`${path}/copies`, { name: 'Next', startsAt: '2099-01-01T20:00' })
  const { guests, changes } = await at({ api, ...kiosk }, copy).send(moved, '&dryRun')
  expect([guests[0].barcode, changes.remembered]).toEqual([ADAS, true])
})

test('a switched status is remembered until it is switched back', async () => {
  const { send } = await start()
  const list = listOf(ADA, BO.replace('Attending', 'Pending'))
  const guestsIn = async (query?) => (await send(list, query)).counts.guests
  expect([
    await guestsIn('&staysOut=6=Pending'),
    await guestsIn('&getsIn=Status=pending'),
    await guestsIn(),
  ]).toEqual([1, 2, 2])
})

test('a refund shows as one, is not printed, and takes a reason to let in', async () => {
  const { send, named, look, api, event, path, setStatus, expectNoEntry } = await start()
  await send(listOf(ADA))
  const pass = await named('Ada King')
  for (const status of ['suspended', 'valid']) await setStatus(pass, status)
  await send(listOf(refunded(ADA)))
  await expectNoEntry(() => send(listOf(refunded(ADA))))
  const refund = { kind: 'refunded', at: expect.any(String) }
  expect(await named('Ada King')).toMatchObject({ status: 'suspended', refund })
  expect(await look(ADAS)).toMatchObject({ reason: 'suspended', refund })
  expect((await api.call('GET', `/v1/passes/${pass.id}/ticket`)).body.error).toBe('pass_refunded')
  expect((await api.call('GET', `${path}/sheets`)).body.error).toBe('nothing_to_print')
  const checkIn = (override?) =>
    api.post(`/v1/locks/${event.lockId}/check-ins`, { passId: pass.id, override })
  expect([(await checkIn()).decision, (await checkIn('Paid again')).decision]).toEqual(['deny', 'admit'])

  await setStatus(pass, 'valid')
  await expectNoEntry(() => send(listOf(refunded(ADA))))
})

test("a ticket that changes hands ends the seller's code, and a corrected spelling ends nothing", async () => {
  const { send, named, reasons } = await start()
  await send(listOf(ADA, BO))
  const [ada, bo] = [await named('Ada King'), await named('Bo Lund')]
  await send(listOf(ADA.replace('Ada King,ada@x.org', 'Eve Marsh,'), BO.replace('Lund', 'Lundh')))
  const eve = await named('Eve Marsh')
  expect(await reasons(ada.code, eve.code, ADAS, bo.code)).toEqual(['replaced', 'ok', 'ok', 'ok'])
  expect(eve.email).toBeUndefined()
})

test.each([
  ['Jon Smith', 'John Smith', 'other@x.org', false],
  ['Mueller, Jorg', 'Jörg Müller', 'a@x.org', false],
  ['A. King', 'Ada Noel King', 'other@x.org', false],
  ['Ada King', 'Ada Lovelace', 'a@x.org', false],
  ['Ada King', 'Bo King', 'other@x.org', true],
  ['Ada King', 'Eve Marsh', 'a@x.org', true],
  ['Guest 1', 'Guest 2', 'other@x.org', true],
  ['李明', '李华', 'other@x.org', true],
])('from %s to %s at %s changes hands: %s', (before, name, email, changes) => {
  expect(hasChangedHands({ name: before, email: 'a@x.org' }, { name, email })).toBe(changes)
})

test('undoing an import spares those who entered and later corrections, and the list can come again', async () => {
  const { send, named, reasons, undo, api, event, expectNoEntry } = await start()
  await send(listOf(ADA, BO))
  const DI = 'Di Park,di@x.org,Floor,L9S1F7GD04,A-4,Attending,15'
  const wrong = listOf(ADA.replace('VIP', 'Box').replace(/12$/, '99'), refunded(BO), CY, DI)
  await send(wrong)
  await event.scan('L9S1F7GD04')
  await api.patch(`/v1/passes/${(await named('Ada King')).id}`, { tier: 'Crew' })
  expect(await undo()).toEqual({ undone: 3, entered: 1 })
  await expectNoEntry(async () => expect(await undo()).toEqual({ undone: 3, entered: 1 }))
  expect(await named('Ada King')).toMatchObject({ tier: 'Crew', fields: { Seat: '12' } })
  expect(await reasons(BOS, CYS, 'L9S1F7GD04')).toEqual(['ok', 'suspended', 'already_used'])
  await send(wrong)
  expect(await reasons(BOS, CYS)).toEqual(['suspended', 'ok'])
})

test.each([listOf(ADA, BO), 'Name,Email\nAda King,ada@x.org\nBo Lund,bo@x.org'])(
  'an erased guest does not come back, and nothing readable of them stays',
  async (list) => {
    const { send, named, all, api, parts, expectNoEntry } = await start()
    await send(list.replace('12', '11'))
    await send(list)
    await api.delete(`/v1/passes/${(await named('Ada King')).id}/personal-data`)
    await expectNoEntry(async () => expect((await send(list)).changes.erased).toBe(1))
    expect(await all()).toHaveLength(2)
    const tables = parts.store.all("SELECT name FROM sqlite_schema WHERE type = 'table'")
    const everything = JSON.stringify(tables.map(({ name }) => parts.store.all(`SELECT * FROM ${name}`)))
    expect(everything).not.toMatch(/ada king|ada@|K7Q2M9XA41/i)
  },
)

test("a shop's ticket is known by its key, and an old file undoes nothing that the shop has said", async () => {
  const { send, named, all, reasons, parts, event, expectNoEntry } = await start()
  const importer = new Importer(parts)
  const source = { id: 'shop', name: 'Made-up Tickets' }
  const deliver = (whole, ...guests) =>
    importer.deliver({ tenant: 'main', eventId: event.id, source, guests, whole })
  const ada = { key: '1', name: 'Ada King', email: 'ada@x.org', barcode: ADAS }
  const [bo, cy] = [
    { key: '2', name: 'Bo Lund', barcode: BOS },
    { key: '3', name: 'Cy Ode', barcode: CYS },
  ]
  await send(listOf(ADA, BO))
  expect(await deliver(true, ada, bo, cy)).toMatchObject({ new: 1, unchanged: 2 })
  await expectNoEntry(() => deliver(true, ada, bo, cy))
  for (const { name, key } of [ada, cy]) {
    const { id } = await named(name)
    expect([keyOfPass(parts.store, id, 'shop'), passOfKey(parts.store, event.id, 'shop', key)]).toEqual([
      key,
      id,
    ])
  }

  const now = [
    { ...ada, name: 'Eve Marsh', email: 'eve@x.org', barcode: 'FRESH' },
    { ...bo, state: 'refunded', stateAt: 1000 },
  ]
  await deliver(false, ...now)
  expect(await reasons(CYS)).toEqual(['ok'])
  await deliver(true, ...now)
  await expectNoEntry(() => deliver(true, ...now))
  await send(listOf(ADA, BO))
  expect(await reasons(ADAS, 'FRESH', BOS, CYS)).toEqual(['unknown_code', 'ok', 'suspended', 'suspended'])
  expect((await named('Bo Lund')).refund).toEqual({
    kind: 'refunded',
    source: source.name,
    at: new Date(1000).toISOString(),
  })
  expect((await all()).map(({ name }) => name).sort()).toEqual(['Bo Lund', 'Cy Ode', 'Eve Marsh'])
})
