import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { MINUTE, toIso } from '../../../shared/base/clock.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { kiosksApart, meet } from '../sharing/apart.ts'
import { rowsOf } from '../sharing/tables.ts'
import { counterAt, STAFF } from './counter.ts'

async function twoDoors() {
  const kiosks = await kiosksApart(2)
  const { api, event } = kiosks[0]
  await api.patch(`/v1/locks/${event.lockId}`, { rules: { entries: null } })
  const passes = [await event.issue(), await event.issue(), await event.issue()]
  meet(kiosks)
  const [a, b] = kiosks.map((kiosk) => counterAt(kiosk, event))
  return { kiosks, api, event, passes, a, b, later: () => kiosks.forEach(({ advance }) => advance(MINUTE)) }
}

test('clicks add up after time apart, also those of a door that saw only leavers', async () => {
  const { kiosks, a, b } = await twoDoors()
  expect([await a.click(10), await b.click(-4)]).toEqual([10, 0])
  for (const door of [a, b]) await door.click(1, { id: 'handed-in-twice' })
  meet(kiosks)
  expect([a.inside(), b.inside()]).toEqual([7, 7])
})

test('doors that went over capacity while apart both report it, even if it ended before they met', async () => {
  const { kiosks, api, event, passes, a, b, later } = await twoDoors()
  await api.patch(`/v1/locks/${event.lockId}`, { rules: { entries: null, capacity: 2 } })
  const fourth = await event.issue()
  meet(kiosks)
  const reported = () =>
    Promise.all(
      kiosks.map(async ({ api }) => (await api.get(`/v1/events/${event.id}/occupancy`)).overCapacity),
    )
  async function pass(door, guest, direction) {
    later()
    return Date.parse((await door.pass(guest, direction)).at)
  }
  await pass(a, passes[0])
  await pass(a, passes[1])
  const from = await pass(b, passes[2])
  await pass(b, fourth)
  await pass(a, passes[0], 'out')
  const until = await pass(a, passes[1], 'out')
  expect(await reported()).toEqual([[], []])

  meet(kiosks)
  const over = { from: toIso(from), until: toIso(until), by: 2 }
  expect(await reported()).toEqual([[over], [over]])
  await a.click(1)
  expect((await reported())[0]).toEqual([over, { from: expect.any(String), by: 1 }])
})

test('two who correct to one number while apart correct once, whatever each had seen', async () => {
  const { kiosks, passes, a, b, later } = await twoDoors()
  await a.pass(passes[0])
  const { id } = await b.pass(passes[1])
  await a.click(7)
  later()
  for (const door of [a, b]) door.correct(30)
  later()
  await a.click(2)
  await a.pass(passes[2])
  meet(kiosks)
  expect([a.inside(), b.inside()]).toEqual([33, 33])
  kiosks[0].parts.desk.undo(STAFF, passes[1].id, id)
  expect(a.inside()).toBe(33)
  await a.pass(passes[0], 'out')
  expect(a.inside()).toBe(32)
})

test('in any order of arrival, the running count is what a replay gives', { timeout: 60_000 }, async () => {
  const { kiosks, api, event, passes } = await twoDoors()
  const stage = await api.post(`/v1/events/${event.id}/locks`, {
    name: 'Stage',
    rules: { area: 'Stage', entries: null },
  })
  meet(kiosks)
  const observer = await startKiosk()
  const doors = kiosks.map((kiosk) =>
    [event.lockId, stage.id].map((lockId) => counterAt(kiosk, event, lockId)),
  )
  const step = fc.record({
    at: fc.nat(1),
    door: fc.nat(1),
    does: fc.constantFrom(...'in in in out out click click click correct undo clear meet wait'.split(' ')),
    n: fc.nat(999),
  })
  const journals = () => kiosks.flatMap(({ parts: { journal } }) => journal.read(journal.origin, 0, 1e6))
  const admits = []
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 15, maxLength: 15 }), fc.nat(), async (steps, seed) => {
      for (const { at, door, does, n } of steps) {
        const [counter, pass, { parts }] = [doors[at][door], passes[n % 3], kiosks[at]]
        if (does === 'meet') meet(kiosks)
        else if (does === 'wait') for (const { advance } of kiosks) advance(n * MINUTE)
        else if (does === 'clear') counter.checkOut()
        else if (does === 'click') await counter.click((n % 7) - 2, { id: `click-${n % 60}` })
        else if (does === 'correct') counter.correct(n % 20, { id: `correction-${n % 30}` })
        else if (does !== 'undo') admits.push({ at, pass, verdict: await counter.pass(pass, does) })
        else if (admits.at(-1)?.at === at)
          parts.desk.undo(STAFF, admits.at(-1).pass.id, admits.pop().verdict.id)
      }
      meet(kiosks)
      const entries = journals()
      const [shuffled] = await fc.sample(fc.shuffledSubarray(entries, { minLength: entries.length }), {
        seed,
        numRuns: 1,
      })
      observer.parts.journal.merge(shuffled)
      for (const counter of doors[0]) expect(counter.inside()).toBe(counter.replayed())
      for (const table of ['clicks', 'count_corrections', 'hand_counts', 'period_counts'])
        for (const other of [kiosks[1], observer])
          expect(rowsOf(other, table)).toEqual(rowsOf(kiosks[0], table))
    }),
    { seed: 17, numRuns: 30, endOnFailure: true },
  )
})
