import { expect, test, vi } from 'vitest'
import { RESERVATION_LEASE } from '../../../server/door/reservations/reservation-book.ts'
import { bePatient, eventually, heal, idOf, partition, settled, startVenue } from '../../support/fleet.ts'

const reasons = (verdicts) => verdicts.map(({ reason }) => reason).sort()
const setLock = async ([host, ...doors], change) => {
  await host.api.patch(`/v1/locks/${host.event.lockId}`, change)
  await settled(host, ...doors)
}

test('of racing doors, as many admit as the pass has entries', async () => {
  const kiosks = await startVenue(3)
  for (const entries of [1, 2]) {
    const { code } = await kiosks[1].door.issue()
    await setLock(kiosks, { rules: { entries } })
    const verdicts = await Promise.all([...kiosks, ...kiosks].map(({ door }) => door.scan(code)))
    expect(reasons(verdicts)).toEqual([
      ...Array(6 - entries).fill('already_used'),
      ...Array(entries).fill('ok'),
    ])
    expect(verdicts.find(({ reason }) => reason !== 'ok').earlierEntry.lockName).toBe('Main door')
  }
})

test('capacity and re-entry hold across doors, with no pause between scans', async () => {
  const kiosks = await startVenue(3)
  const [, a, b] = kiosks.map(({ door }) => door)
  const passes = await Promise.all(Array.from({ length: 12 }, () => kiosks[0].door.issue()))
  await setLock(kiosks, { rules: { capacity: 5, reentry: true } })
  const verdicts = await Promise.all(passes.map(({ code }, index) => kiosks[index % 3].door.scan(code)))
  expect(reasons(verdicts)).toEqual([...Array(7).fill('at_capacity'), ...Array(5).fill('ok')])
  await settled(...kiosks)
  const [inside, waiting] = ['admit', 'deny'].map(
    (wanted) => passes[verdicts.findIndex(({ decision }) => decision === wanted)].code,
  )
  const walk = [
    [a, inside, 'out'],
    [b, inside, 'in'],
    [a, inside, 'in'],
    [b, inside, 'out'],
    [a, waiting, 'in'],
    [b, inside, 'in'],
  ]
  const seen = []
  for (const [door, code, direction] of walk) seen.push((await door.scan(code, { direction })).reason)
  expect(seen).toEqual(['ok', 'ok', 'already_used', 'ok', 'ok', 'at_capacity'])
})

test.each([
  ['the host', 0],
  ['one of the doors', 1],
])('after an undo at %s, one of two racing doors admits', { timeout: 60_000 }, async (_, where) => {
  const kiosks = await startVenue(3)
  const { event } = kiosks[0]
  const passes = await Promise.all(Array.from({ length: 20 }, () => event.issue()))
  const entries = await Promise.all(passes.map(({ code }) => event.scan(code)))
  await settled(...kiosks)
  const staff = { tenant: 'main', kind: 'staff', id: 'staff', name: 'Staff', roles: [] }
  for (const [index, { id, code }] of passes.entries()) {
    // In one turn, so that the undo has reached no other kiosk.
    kiosks[where].parts.desk.undo(staff, id, entries[index].id)
    const doors = index % 2 ? kiosks.slice(1) : kiosks.slice(1).reverse()
    const verdicts = await Promise.all(
      doors.map(({ parts }) => parts.doorkeeper.scan('main', event.lockId, { code, direction: 'in' })),
    )
    expect(reasons(verdicts)).toEqual(['already_used', 'ok'])
  }
  await settled(...kiosks)
  expect((await kiosks[0].api.get('/v1/anomalies')).total).toBe(0)
})

test('a reservation that is then withdrawn costs no other door its entry or its last place', async () => {
  const kiosks = await startVenue()
  const [host, { parts }] = kiosks
  const [ada, bob] = [await host.door.issue(), await host.door.issue()]
  await setLock(kiosks, { rules: { capacity: 1 } })
  const { id: eventId, lockId } = host.event
  for (const [reserved, scanned] of [
    [bob, ada],
    [bob, bob],
  ]) {
    await host.api.post(`/v1/events/${eventId}/check-outs`, {})
    const place = { tenant: 'main', eventId, lockId, area: '', day: '2030-01-01', at: Date.now() }
    await parts.fleet.transport.reserve({ id: 'doomed', passId: reserved.id, direction: 'in', ...place })
    const verdict = host.parts.doorkeeper.scan('main', lockId, { code: scanned.code, direction: 'in' })
    parts.fleet.transport.withdraw('doomed')
    expect((await verdict).reason).toBe('ok')
  }
})

test("a door that waits on another's reservation, and then loses the host, does not admit", async () => {
  const [host, { parts, door }] = await startVenue()
  const { id: passId, code } = await door.issue()
  const { id: eventId, lockId } = host.event
  const place = { tenant: 'main', eventId, lockId, area: '', day: '2030-01-01', at: Date.now() }
  await host.parts.fleet.transport.reserve({ id: 'open', passId, direction: 'in', ...place })
  const { transport } = parts.fleet
  vi.spyOn(transport, 'reserve')
    .mockRejectedValue(new Error('gone'))
    .mockImplementationOnce(Object.getPrototypeOf(transport).reserve)
  expect((await door.scan(code)).reason).toBe('already_used')
})

test('a scan that is repeated while it waits gets the one verdict', async () => {
  const [host, { door }] = await startVenue()
  const { code } = await door.issue()
  bePatient({ reservation: 250 })
  host.cable.stall()
  const verdicts = await Promise.all([1, 2].map(() => door.scan(code, { scanId: 'once' })))
  expect(verdicts[1]).toEqual(verdicts[0])
  expect(await door.verdicts()).toHaveLength(1)
})

test('a door waits for a silent host once, then decides alone and marks it; a door can be set to refuse instead', async () => {
  const kiosks = await startVenue()
  const [host, kiosk] = kiosks
  const [first, second, third] = [await host.door.issue(), await host.door.issue(), await host.door.issue()]
  await settled(...kiosks)
  bePatient({ reservation: 250 })
  kiosks.forEach(({ cable }) => cable.stall())
  expect(await kiosk.door.scan(first.code)).toMatchObject({ reason: 'ok', alone: true })
  expect(kiosk.parts.fleet.syncStatus).toBe('alone')
  await kiosk.api.patch(`/v1/locks/${host.event.lockId}`, { whenAlone: 'refuse' })
  expect(await kiosk.door.scan(second.code)).toMatchObject({ decision: 'deny', reason: 'no_contact' })
  expect((await kiosk.door.scan(first.code, { direction: 'out' })).reason).toBe('ok')
  bePatient()
  await heal(kiosks)
  expect((await host.door.scan(first.code)).reason).toBe('already_used')
  for (const { code } of [second, third])
    expect(await kiosk.door.scan(code)).toSatisfy(({ reason, alone }) => reason === 'ok' && !alone)
})

test('the reservation of a door that crashed holds the pass for moments, and not at that door', async () => {
  const [host, crashed] = await startVenue()
  const passes = [await host.door.issue(), await host.door.issue()]
  await settled(host, crashed)
  const { id: eventId, lockId } = host.event
  for (const { id: passId } of passes) {
    const place = { tenant: 'main', eventId, lockId, area: '', day: '2030-01-01' }
    await crashed.parts.fleet.transport.reserve({
      id: `lost-${passId}`,
      at: Date.now(),
      direction: 'in',
      passId,
      ...place,
    })
  }
  expect((await crashed.door.scan(passes[0].code)).reason).toBe('ok')
  expect((await host.door.scan(passes[1].code)).reason).toBe('already_used')
  host.advance(RESERVATION_LEASE)
  expect((await host.door.scan(passes[1].code)).reason).toBe('ok')
})

test('without the host, entries still spread, and another kiosk can take its place', async () => {
  const [host, a, b] = await startVenue(3)
  const [first, second] = [await host.door.issue(), await host.door.issue()]
  await settled(host, a, b)
  await host.stop()
  await eventually(() => a.parts.fleet.syncStatus).toBe('alone')
  await a.door.scan(first.code)
  await settled(a, b)
  expect((await b.door.scan(first.code)).reason).toBe('already_used')
  await b.api.post(`/v1/venue/kiosks/${idOf(b)}/host`)
  await eventually(() => a.parts.fleet.syncStatus).toBe('together')
  const verdicts = await Promise.all([a, b].map(({ door }) => door.scan(second.code)))
  expect(reasons(verdicts)).toEqual(['already_used', 'ok'])
})

test('both entries of a partition are kept on both kiosks', async () => {
  const kiosks = await startVenue()
  const { code } = await kiosks[0].door.issue()
  await settled(...kiosks)
  await partition(kiosks)
  for (const { door } of kiosks) await door.scan(code)
  await heal(kiosks)
  for (const { door } of kiosks) expect(reasons(await door.verdicts())).toEqual(['ok', 'ok'])
})
