import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { listenTo, startKiosk } from '../../support/kiosk.ts'
import { setUp } from '../../support/venue.ts'

async function desk(rules = {}) {
  const kiosk = await startKiosk()
  const { api, event, parts } = kiosk
  await api.patch(`/v1/locks/${event.lockId}`, { rules })
  return {
    ...kiosk,
    checkIn: (pass, more = {}) =>
      api.post(`/v1/locks/${event.lockId}/check-ins`, { passId: pass.id, ...more }),
    undo: (pass, verdict) => api.post(`/v1/passes/${pass.id}/undo`, { verdictId: verdict.id }),
    history: (pass) => api.get(`/v1/passes/${pass.id}/history`),
    heads: (lockId = event.lockId) => parts.doorkeeper.headCount(parts.doorkeeper.eventDoor('main', lockId)),
    audited: () => parts.audit.newest('main', 100),
  }
}

test('a check-in by name shares the entry, and undoing it gives the entry back', async () => {
  const { event, checkIn, undo, heads, audited } = await desk()
  const pass = await event.issue()
  const entry = await checkIn(pass)
  expect(entry).toMatchObject({ decision: 'admit', carrier: 'desk', by: 'test-client' })
  const denial = await event.scan(pass.code)
  expect(denial.reason).toBe('already_used')
  await expect(undo(pass, denial)).rejects.toThrow('nothing_to_undo')

  await undo(pass, entry)
  const { guest, verdicts } = await undo(pass, entry)
  expect(guest).toMatchObject({ inside: false })
  expect(verdicts).toMatchObject([{ id: denial.id }, { id: entry.id, undone: { by: 'test-client' } }])
  expect(heads()).toEqual({ inside: 0, arrived: 0 })
  expect(audited().slice(0, 2)).toMatchObject([
    { action: 'entry.undone', subject: pass.id },
    { action: 'pass.issued' },
  ])
  expect((await event.scan(pass.code)).reason).toBe('ok')
})

test('a look says what the door would say, and is in the history but counts for nothing', async () => {
  const { event, checkIn, history, heads } = await desk()
  const pass = await event.issue()
  expect(await event.scan(pass.code, { look: true })).toMatchObject({ decision: 'admit', look: true })
  expect(await checkIn(pass, { look: true })).toMatchObject({ decision: 'admit', look: true })
  expect([await event.verdicts(), heads()]).toEqual([[], { inside: 0, arrived: 0 }])
  expect((await history(pass)).verdicts).toHaveLength(2)
  expect((await event.scan(pass.code)).reason).toBe('ok')
})

test('an override lets the guest in, counts, and says who and why', async () => {
  const { event, checkIn, heads, audited } = await desk({ tiers: ['Crew'] })
  const pass = await event.issue()
  expect((await checkIn(pass)).reason).toBe('wrong_tier')
  const verdict = await checkIn(pass, { override: 'Guest of the band' })
  expect(verdict).toMatchObject({ decision: 'admit', overrode: 'wrong_tier', remark: 'Guest of the band' })
  expect(await event.verdicts(1)).toEqual([verdict])
  expect(heads().inside).toBe(1)
  expect(audited()[0]).toMatchObject({
    action: 'entry.overridden',
    actor: { name: 'test-client' },
    detail: 'wrong_tier',
    remark: 'Guest of the band',
  })
})

test('a changed tier counts for a ticket that was printed before', async () => {
  const { event, api } = await desk({ tiers: ['Crew'] })
  const pass = await event.issue()
  await api.put(`/v1/passes/${pass.id}`, { name: pass.name, tier: 'Crew' })
  expect(await event.scan(pass.code)).toMatchObject({ reason: 'ok', pass: { tier: 'Crew' } })
  expect(await api.get(`/v1/events/${event.id}/tiers`)).toEqual({ items: ['Crew'] })
})

test('a note reaches staff on arrival, and never the kiosk', async () => {
  const server = await desk()
  const { event, api } = server
  const { kiosk } = await setUp(server)
  const pass = await event.issue()
  await api.put(`/v1/passes/${pass.id}/note`, { text: 'Needs the ramp' })
  const staffScreen = await listenTo(server, `/v1/events/${event.id}/live`)
  const kioskScreen = await listenTo(server, `/v1/locks/${event.lockId}/live`, kiosk.token)
  const answer = await kiosk.post(`/v1/locks/${event.lockId}/scans`, { code: pass.code })
  await expect.poll(staffScreen.verdicts).toMatchObject([{ note: 'Needs the ramp' }])
  await expect.poll(kioskScreen.verdicts).toEqual([answer])
  expect(answer).not.toHaveProperty('note')
})

test('racing guests fill the house exactly, across two doors, and an exit makes room', async () => {
  const { event, api, heads } = await desk({ capacity: 5 })
  const side = await api.post(`/v1/events/${event.id}/locks`, { name: 'Side', rules: { capacity: 5 } })
  const passes = await Promise.all(Array.from({ length: 12 }, () => event.issue()))
  const verdicts = await Promise.all(
    passes.map(({ code }, index) =>
      api.post(`/v1/locks/${index % 2 ? side.id : event.lockId}/scans`, { code }),
    ),
  )
  const withReason = (wanted) => passes.filter((_, index) => verdicts[index].reason === wanted)
  expect([withReason('ok').length, withReason('at_capacity').length]).toEqual([5, 7])
  await event.scan(withReason('ok')[0].code, { direction: 'out' })
  expect((await event.scan(withReason('at_capacity')[0].code)).reason).toBe('ok')
  expect(heads()).toEqual({ inside: 5, arrived: 6 })
})

test('with daily entries, the house is empty each morning', async () => {
  const { event, parts, heads, advance } = await desk({ entriesPer: 'day', capacity: 1 })
  const [first, second] = [await event.issue(), await event.issue()]
  const scan = async ({ code }) =>
    (await parts.doorkeeper.scan('main', event.lockId, { code, direction: 'in' })).reason
  expect([await scan(first), await scan(second)]).toEqual(['ok', 'at_capacity'])
  advance(26 * 3_600_000)
  expect(parts.desk.history('main', first.id).guest.inside).toBe(false)
  expect([await scan(second), await scan(first)]).toEqual(['ok', 'at_capacity'])
  expect(heads()).toEqual({ inside: 1, arrived: 2 })
})

test('head counts equal a count from the log after any entries, exits and undoing', async () => {
  const { event, api, parts, heads } = await desk({ entries: null })
  const stage = await api.post(`/v1/events/${event.id}/locks`, {
    name: 'Stage',
    rules: { area: 'Stage', entries: null },
  })
  const passes = [await event.issue(), await event.issue(), await event.issue()]
  const principal = { tenant: 'main', kind: 'staff', id: 'x', name: 'X' }
  let log = []
  const step = fc.tuple(
    fc.constantFrom(...passes),
    fc.constantFrom(event.lockId, stage.id),
    fc.constantFrom('in', 'out', 'undo'),
    fc.nat(),
  )
  await fc.assert(
    fc.asyncProperty(step, async ([pass, lockId, direction, pick]) => {
      const undone = log[log.length - 1 - (pick % Math.min(5, log.length))]
      if (direction !== 'undo')
        log.push(await parts.doorkeeper.checkIn(principal, lockId, { passId: pass.id, direction }))
      else if (undone) parts.desk.undo(principal, undone.pass.id, undone.id)
      if (direction === 'undo') log = log.filter((verdict) => verdict !== undone)

      const [inside, onStage, arrived] = [new Set(), new Set(), new Set()]
      for (const {
        pass: { id },
        ...verdict
      } of log.filter(({ notInside }) => !notInside)) {
        const isMain = verdict.lockId === event.lockId
        if (verdict.direction === 'in') for (const set of isMain ? [inside, arrived] : [onStage]) set.add(id)
        else for (const set of isMain ? [inside, onStage] : [onStage]) set.delete(id)
      }
      expect([heads(), heads(stage.id).inside]).toEqual([
        { inside: inside.size, arrived: arrived.size },
        onStage.size,
      ])
    }),
    { numRuns: 250 },
  )
})

test("erasing a guest clears their name, note and staff's remarks, and keeps the counts", async () => {
  const { event, api, parts, checkIn, history, heads, audited } = await desk({ tiers: ['Crew'] })
  const pass = await event.issue({ email: 'ada@example.org', barcode: 'SECRET' })
  await api.put(`/v1/passes/${pass.id}/note`, { text: 'SECRET' })
  await checkIn(pass, { override: 'SECRET' })
  parts.journal.erase('main', [pass.id])
  await api.put(`/v1/passes/${pass.id}/note`, { text: 'SECRET again' })
  const kept = [
    await history(pass),
    audited(),
    parts.journal.read(parts.journal.origin, 0, 100),
    parts.store.all('SELECT * FROM passes'),
  ]
  expect(JSON.stringify(kept)).not.toMatch(/SECRET|lovelace|ada@/i)
  expect(heads()).toEqual({ inside: 1, arrived: 1 })
})

test('rules that make no sense are refused by field', async () => {
  const { event, api } = await desk()
  const message = async (rules) =>
    (await api.call('PATCH', `/v1/locks/${event.lockId}`, { rules })).body.message
  expect(await message({ opensAt: '2027-02-30T19:00' })).toMatch(/^rules.opensAt: /)
  expect(await message({ hours: [{ from: '25:00', until: '02:00' }] })).toMatch(/^rules.hours.0.from: /)
  expect(await message({ opensAt: '2027-03-02T19:00', closesAt: '2027-03-02T02:00' })).toMatch(
    /must be after opensAt/,
  )
})

test('a clock set back warns staff until they accept it, also if it happened while the kiosk was off', async () => {
  const warning = async (kiosk) => {
    const { messages } = await listenTo(kiosk, `/v1/locks/${kiosk.event.lockId}/live`)
    await expect.poll(() => messages.length).toBeGreaterThan(0)
    return messages[0].clockSetBackMs && Math.round(messages[0].clockSetBackMs / 3_600_000)
  }
  const first = await startKiosk()
  first.advance(5 * 3_600_000)
  await first.event.issue()
  expect(await warning(first)).toBeUndefined()
  first.advance(-2 * 3_600_000)
  expect(await warning(first)).toBe(2)
  await first.stop()

  const second = await startKiosk({ data: first.data })
  expect(await warning(second)).toBe(5)
  await second.api.delete('/v1/clock-warning')
  expect(await warning(second)).toBeUndefined()
  await second.stop()
  expect(await warning(await startKiosk({ data: first.data }))).toBeUndefined()
})
