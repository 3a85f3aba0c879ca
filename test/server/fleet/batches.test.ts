import { expect, test } from 'vitest'
import {
  cabledKiosk,
  eventually,
  heal,
  idOf,
  join,
  overview,
  partition,
  settled,
  startVenue,
} from '../../support/fleet.ts'

/** What `to` lacks of `from`'s journals, as it would arrive. */
const pageFor = (to, from) =>
  JSON.parse(JSON.stringify(from.parts.fleet.batches.after(to.parts.fleet.batches.wanted())))
const take = (kiosk, batches) => kiosk.parts.fleet.batches.take(batches)
const knows = (kiosk, pass) => !!kiosk.parts.guestList.find('main', pass.id)

test("a batch counts only as its origin signed it, and in its journal's order", async () => {
  const kiosks = await startVenue(3)
  const [host, door, other] = kiosks
  await partition(kiosks)
  const pass = await door.door.issue()
  const [batch] = pageFor(host, door)
  const changed = (change) => {
    const copy = structuredClone(batch)
    change(
      copy,
      copy.entries.find(({ personal }) => personal),
    )
    return copy
  }
  const forgeries = [
    changed((_, entry) => (entry.body.tier = 'Backstage')),
    changed((_, entry) => (entry.personal.data.name = 'Mallory')),
    changed((_, entry) => (entry.tenant = 'other')),
    changed((copy) => copy.first++),
    changed((copy) => copy.entries.push(copy.entries[0])),
    changed((copy) =>
      Object.assign(copy, { origin: idOf(other), first: host.parts.fleet.batches.headOf(idOf(other)) + 1 }),
    ),
  ]
  expect(take(host, forgeries)).toEqual(forgeries.map(() => 'forged'))
  expect(take(host, [{ ...batch, origin: 'nobody' }])).toEqual(['stranger'])
  expect(knows(host, pass)).toBe(false)

  await door.door.issue()
  const [later] = door.parts.fleet.batches.after({ [idOf(door)]: batch.first + batch.entries.length - 1 })
  expect(take(host, [later, batch, batch, later])).toEqual(['gap', 'merged', 'known', 'merged'])
  expect(take(other, pageFor(other, host))).toEqual(['merged', 'merged'])
  expect(knows(other, pass)).toBe(true)
})

test('an erased guest is left out of what is passed on, and the signature still holds', async () => {
  const [host, door] = await startVenue()
  const pass = await door.door.issue({ name: 'Grace Hopper' })
  await settled(host, door)
  await door.stop()
  host.parts.journal.erase('main', [pass.id])
  const late = await cabledKiosk()
  await join(late, host)
  expect(late.parts.guestList.get('main', pass.id).name).toBe('')
  expect(JSON.stringify(host.parts.fleet.batches.after({ [idOf(door)]: 0 }))).not.toContain('Hopper')
})

test('a removed kiosk is turned away; what any member had from it before stays, on all of them', async () => {
  const kiosks = await startVenue(3)
  const [host, door, lost] = kiosks
  await partition(kiosks)
  const before = await lost.door.issue()
  take(door, pageFor(door, lost))
  await host.api.post(`/v1/venue/kiosks/${idOf(lost)}/removal`, { passes: 'keep' })
  take(door, pageFor(door, host))
  const after = await lost.door.issue()
  const [batch] = lost.parts.fleet.batches.after({
    [idOf(lost)]: door.parts.fleet.batches.headOf(idOf(lost)),
  })
  expect([take(host, [batch]), take(door, [batch])]).toEqual([['removed'], ['removed']])

  lost.cable.mend()
  await heal([host, door])
  await eventually(async () => (await overview(lost)).standing).toBe('removed')
  await eventually(() => [host, door].map((kiosk) => [knows(kiosk, before), knows(kiosk, after)])).toEqual([
    [true, false],
    [true, false],
  ])
  expect(knows(lost, await host.door.issue())).toBe(false)
})

test("a newer version's entry is kept and passed on, and applied after the update", async () => {
  const [host, newer, door] = await startVenue(3)
  newer.parts.journal.define('from.the.future', () => undefined)('main', { answer: 42 })
  await settled(host, newer, door)
  const applied = []
  door.parts.journal.define('from.the.future', ({ body }) => applied.push(body))
  door.parts.journal.applyKnown()
  door.parts.journal.applyKnown()
  expect(applied).toEqual([{ answer: 42 }])
})
