import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { startKiosk } from '../../support/kiosk.ts'
import { kiosksApart, meet } from '../sharing/apart.ts'
import { rowsOf } from '../sharing/tables.ts'

const STAFF = { tenant: 'main', kind: 'staff', id: 'staff', name: 'Staff', roles: [] }
const disputes = ({ api }) => api.get('/v1/anomalies?limit=200')

async function lanyard(count, rules) {
  const kiosks = await kiosksApart(count)
  const { api, event } = kiosks[0]
  await api.patch(`/v1/locks/${event.lockId}`, { rules })
  const pass = await event.issue()
  meet(kiosks)
  const scan = ({ parts }, direction = 'in') =>
    parts.doorkeeper.scan('main', event.lockId, { code: pass.code, direction })
  return { kiosks, pass, scan }
}

test('each entry too many is one dispute, however many merges bring them', { timeout: 60_000 }, async () => {
  const { kiosks, scan } = await lanyard(2, { entries: 400 })
  const admitted = []
  for (let turn = 0; turn < 220; turn++) for (const kiosk of kiosks) admitted.push((await scan(kiosk)).id)
  meet(kiosks)
  const page = await disputes(kiosks[0])
  expect(page.items.map(({ entries }) => entries[1].verdictId).sort()).toEqual(admitted.slice(400).sort())
  expect(await disputes(kiosks[1])).toEqual(page)
})

test('a mark outlasts news of a still earlier entry', async () => {
  const { kiosks, scan } = await lanyard(3, {})
  for (const kiosk of kiosks) await scan(kiosk)
  const last = kiosks[2]
  meet(kiosks.slice(1))
  const [{ id, entries }] = (await disputes(last)).items
  await last.api.post(`/v1/anomalies/${id}/seen`, { remark: 'Known' })
  meet(kiosks)
  expect(await disputes(kiosks[0])).toMatchObject({
    total: 2,
    unseen: 1,
    items: [{ entries: [{}, entries[1]], seen: { remark: 'Known' } }, {}],
  })
})

test('counts and disputes are the same in any order of arrival', { timeout: 120_000 }, async () => {
  const { kiosks } = await lanyard(2, { entries: 2, reentry: true })
  const { api, event } = kiosks[0]
  const stage = await api.post(`/v1/events/${event.id}/locks`, {
    name: 'Stage',
    rules: { area: 'Stage', reentry: true },
  })
  const observer = await startKiosk()
  const step = fc.record({
    at: fc.nat(1),
    does: fc.constantFrom('in', 'in', 'in', 'out', 'out', 'undo', 'clear', 'meet'),
    lockId: fc.constantFrom(event.lockId, event.lockId, stage.id),
    n: fc.nat(),
  })
  const journals = () => kiosks.flatMap(({ parts: { journal } }) => journal.read(journal.origin, 0, 1e6))
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 40, maxLength: 40 }), fc.nat(), async (steps, seed) => {
      const { id: passId } = await event.issue()
      meet(kiosks)
      for (const { at, does, lockId, n } of steps) {
        const { doorkeeper: door, desk, checkOuts } = kiosks[at].parts
        const admits = desk.history('main', passId).verdicts.filter(({ decision }) => decision === 'admit')
        if (does === 'meet') meet(kiosks)
        else if (does === 'clear') checkOuts.checkEveryoneOut(STAFF, event.id)
        else if (does !== 'undo') await door.checkIn(STAFF, lockId, { passId, direction: does })
        else if (admits.length > 0) desk.undo(STAFF, passId, admits[n % admits.length].id)
      }
      meet(kiosks)
      const entries = journals().filter(({ origin, seq }) => !observer.parts.journal.hlcOf(origin, seq))
      const shuffled = entries.toSorted(
        (a, b) => Math.sin(seed + (a.hlc % 1e6)) - Math.sin(seed + (b.hlc % 1e6)),
      )
      for (const entry of shuffled) observer.parts.journal.merge([entry])
      for (const table of ['passages', 'visits', 'period_counts', 'head_counts', 'anomalies'])
        for (const other of [kiosks[1], observer])
          expect(rowsOf(other, table), table).toEqual(rowsOf(kiosks[0], table))
    }),
    { seed: Number(process.env.GATEHOUSE_SEED ?? 3), numRuns: 20, endOnFailure: true },
  )
  expect(rowsOf(observer, 'anomalies')).not.toEqual([])
})
