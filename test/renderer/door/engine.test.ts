import { randomUUID } from 'node:crypto'
import { expect, onTestFinished, test } from 'vitest'
import { Engine } from '../../../renderer/door/engine/engine.ts'
import { ApiError, request } from '../../../renderer/ui/api.ts'
import { restore } from '../../../server/operations/backups/restore.ts'
import { Shelf } from '../../../server/store/snapshots/shelf.ts'
import { HOUR } from '../../../shared/base/clock.ts'
import { newEvent } from '../../support/api.ts'
import { startVenue } from '../../support/fleet.ts'
import { startKiosk } from '../../support/kiosk.ts'

const SCAN = 'POST /v1/locks/:id/scans'
const cutOff = () => Promise.reject(new ApiError({ error: 'unreachable', message: 'cut' }, 0))

function memory() {
  const disk = { deeds: new Map(), standing: undefined, copy: undefined, isFull: false }
  const storage = {
    takeOver: async () => structuredClone({ standing: disk.standing, deeds: [...disk.deeds.values()] }),
    keepStanding: async (standing) => void (disk.standing = standing),
    async keepDeeds(deeds) {
      if (disk.isFull) throw new Error('full')
      for (const kept of deeds) disk.deeds.set(kept.number, structuredClone(kept))
    },
    dropDeeds: async (numbers) => numbers.forEach((number) => disk.deeds.delete(number)),
    readCopy: async () => disk.copy,
    replaceCopy: async (copy) => void (disk.copy = { ...copy, changed: [] }),
    advanceCopy: async (_, { rows, cursor }) => Object.assign(disk.copy, { cursor }).changed.push(...rows),
    wipeCopy: async () => void (disk.copy = undefined),
  }
  return { disk, storage }
}

/** `line.carry` stands between the phone and its own computer. */
async function startPhone(kiosk, { skew = 0, carry = (_, send) => send(), kept = memory() } = {}) {
  const { url } = await kiosk.api.post('/v1/pairings', { name: 'North phone', role: 'door' })
  const token = new URLSearchParams(new URL(url).hash.slice(1)).get('pair')
  let session = await kiosk.anonymous.post('/auth/pair', { token })
  const [line, { disk, storage }] = [{ carry, skew, event: kiosk.event }, kept]
  const send = (name, input, timeoutMs) =>
    line.carry(name, () => request(name, input, { token: session?.token, timeoutMs, origin: kiosk.url }))
  const engine = new Engine({
    ...{ storage, send, newId: randomUUID, clock: () => Date.now() + line.skew, session: () => session },
    handIn: (body, timeoutMs, origin) =>
      (origin ? request : send)('POST /auth/hand-in', { body }, origin ? { origin } : timeoutMs),
    findDoor: async () => ({
      event: line.event,
      door: await send('GET /v1/locks/:id', { id: line.event.lockId }),
    }),
    onSignedOut: () => ((session = undefined), void engine.takeUpSession()),
    onChange: () => undefined,
  })
  onTestFinished(() => engine.stop())
  await engine.start()
  return {
    ...{ engine, line, disk, kept, session },
    ready: () => expect.poll(() => disk.copy).toBeDefined(),
    scan: ({ code }) => engine.call(SCAN, { id: line.event.lockId, body: { code } }),
    cut: () => (line.carry = cutOff),
    mend: () => ((line.carry = (_, pass) => pass()), engine.wake()),
    allSent: () => expect.poll(() => engine.status.unsent).toBe(0),
  }
}

async function venue(options?, details?) {
  const kiosk = await startKiosk()
  if (details) await kiosk.api.patch(`/v1/events/${kiosk.event.id}`, details)
  const pass = await kiosk.event.issue()
  return { kiosk, pass, phone: await startPhone(kiosk, options) }
}

test('a scan whose answer is lost is one admit, though the copy hears of it first', async () => {
  const { kiosk, pass, phone } = await venue()
  await phone.ready()
  phone.line.carry = (name, send) => (name === SCAN ? send().then(() => new Promise(() => {})) : send())
  expect(await phone.scan(pass)).toMatchObject({ decision: 'admit', alone: true })
  await phone.allSent()
  expect((await kiosk.event.verdicts()).map(({ reason }) => reason)).toEqual(['ok'])
  expect((await kiosk.api.get('/v1/anomalies')).items).toEqual([])
})

test('a guest who has just been admitted, by the server or by the phone, is not admitted by the other', async () => {
  const { kiosk, pass, phone } = await venue()
  const other = await kiosk.event.issue()
  await expect.poll(() => JSON.stringify(phone.disk.copy)).toContain(other.id)
  phone.line.carry = (name, send) => (name === SCAN ? send().finally(phone.cut) : send())
  expect((await phone.scan(pass)).reason).toBe('ok')
  expect((await phone.scan(pass)).reason).toBe('already_used')
  const twice = await Promise.all([phone.scan(other), phone.scan(other)])
  expect(twice.map(({ reason }) => reason)).toEqual(['ok', 'already_used'])
  phone.line.carry = (name, send) => (name === 'POST /auth/hand-in' ? cutOff() : send())
  phone.engine.wake()
  expect((await phone.scan(other)).reason).toBe('already_used')
})

test('without a whole copy it gives no verdict, and without storage it admits nobody', async () => {
  const { pass, phone } = await venue({
    carry: (name, send) => (name.includes('/pages/') || name === SCAN ? cutOff() : send()),
  })
  await expect.poll(() => phone.engine.status.problem).toBe('no_list')
  await expect(phone.scan(pass)).rejects.toMatchObject({ code: 'unreachable' })
  phone.mend()
  await phone.ready()
  phone.cut()
  phone.disk.isFull = true
  expect(await phone.scan(pass)).toMatchObject({ decision: 'deny', reason: 'storage_error' })
  expect(phone.engine.status.problem).toBe('storage')
  phone.disk.isFull = false
  expect((await phone.scan(pass)).reason).toBe('ok')
})

test('at the next event it holds only that one’s guests', async () => {
  const { kiosk, pass, phone } = await venue()
  await phone.ready()
  phone.line.event = await newEvent(kiosk.api, { name: 'Spring Ball' })
  const next = await phone.line.event.issue()
  phone.engine.wake()
  await expect.poll(() => JSON.stringify(phone.disk.copy ?? '')).toContain(next.id)
  expect(JSON.stringify(phone.disk.copy)).not.toContain(pass.id)
  phone.cut()
  expect([(await phone.scan(next)).reason, (await phone.scan(pass)).reason]).toEqual(['ok', 'wrong_event'])
})

test('an overtaken search gives the newer result', async () => {
  const { kiosk, phone } = await venue()
  await phone.ready()
  const search = (q) => phone.engine.call('GET /v1/events/:id/guests', { id: kiosk.event.id, query: { q } })
  expect((await search('ada')).items).toHaveLength(1)
  expect(await Promise.all([search('ada'), search('zzz')])).toEqual([{ items: [] }, { items: [] }])
})

test('a phone with a wrong clock wipes its copy after the event with no contact, and keeps its deeds', async () => {
  const endsAt = new Date(Date.now() + HOUR).toISOString()
  const startsAt = new Date(Date.now() - HOUR).toISOString()
  const { pass, phone } = await venue({ skew: 24 * HOUR }, { startsAt, endsAt })
  await phone.ready()
  phone.cut()
  const { reason, at } = await phone.scan(pass)
  expect(reason).toBe('ok')
  expect(Math.abs(Date.parse(at) - Date.now())).toBeLessThan(HOUR)
  phone.line.skew += 48 * HOUR
  phone.engine.wake()
  await expect.poll(() => phone.disk.copy).toBeUndefined()
  expect([...phone.disk.deeds.values()]).toMatchObject([{ state: 'unsent' }])
})

test('a phone that was signed out from afar hands in, and is wiped', async () => {
  const { kiosk, pass, phone } = await venue()
  await phone.ready()
  phone.cut()
  await phone.scan(pass)
  const { items } = await kiosk.api.get('/v1/sessions')
  await kiosk.api.delete(`/v1/sessions/${items.find(({ name }) => name === 'North phone').id}`)
  const { phoneId } = phone.disk.standing.enrolment
  phone.mend()
  await expect.poll(() => [phone.disk.copy, phone.disk.deeds.size]).toEqual([undefined, 0])
  expect((await kiosk.api.get(`/v1/phones/${phoneId}/held`)).items).toHaveLength(1)
})

test('a phone whose computer is gone hands in at another', async () => {
  const [own, other] = await startVenue()
  const pass = await own.door.issue()
  const phone = await startPhone(own)
  await phone.ready()
  phone.cut()
  await phone.scan(pass)
  await phone.allSent()
  expect(await other.door.verdicts()).toMatchObject([{ reason: 'ok' }])
  expect((await phone.scan(pass)).reason).toBe('already_used')
})

test('a payment that was asked in contact is taken alone, in the event’s currency, and is kept once', async () => {
  const kiosk = await startKiosk()
  const { id, lockId } = kiosk.event
  const prices = { currency: 'CHF', doorMaySell: false, prices: [] }
  await kiosk.api.put(`/v1/events/${id}/prices`, prices)
  const steps = [{ id: 'fee', kind: 'payment', text: 'Cloakroom', amount: 200 }]
  await kiosk.api.patch(`/v1/locks/${lockId}`, { steps })
  const passes = [await kiosk.event.issue(), await kiosk.event.issue()]
  const phone = await startPhone(kiosk)
  await phone.ready()
  // The first guest's answers get nowhere. The second's arrive, and the verdict is lost.
  const faults = [cutOff, (name, send) => (name.endsWith('/answers') ? send().then(cutOff) : cutOff())]
  for (const [index, pass] of passes.entries()) {
    await expect.poll(() => phone.engine.status.isAlone).toBe(false)
    const asked = await phone.scan(pass)
    expect(asked.reason).toBe('step_needed')
    phone.line.carry = (name, send) => faults[index](name, send)
    expect(await phone.engine.call('GET /v1/events/:id/prices', { id })).toEqual(prices)
    const input = { id: lockId, verdictId: asked.id, body: { answers: { fee: 'cash' } } }
    const verdict = await phone.engine.call('POST /v1/locks/:id/verdicts/:verdictId/answers', input)
    expect(verdict).toMatchObject({ decision: 'admit', alone: true })
    expect((await phone.scan(pass)).reason).toBe('already_used')
    phone.mend()
    await phone.allSent()
  }
  expect((await kiosk.event.verdicts()).filter(({ reason }) => reason === 'ok')).toHaveLength(2)
  expect(kiosk.parts.answerLog.payments('main', id)).toHaveLength(2)
  expect((await kiosk.api.get('/v1/anomalies')).items).toEqual([])
})

test.each(['before', 'after'])(
  'after a restore, a phone that was paired %s the backup has its unsent entry accepted',
  async (when) => {
    const first = await startKiosk()
    const { data, event } = first
    const pass = await event.issue()
    const backUp = () => first.api.post('/v1/backups')
    const early = when === 'after' && (await backUp())
    const old = await startPhone(first)
    await old.ready()
    const backup = early || (await backUp())
    old.cut()
    await old.scan(pass)
    old.engine.stop()
    await first.stop()
    await restore({ data, file: Shelf.of(data).pathOf(backup.id) })

    const { api, ...kiosk } = await startKiosk({ data })
    const phone = await startPhone({ ...kiosk, api, event }, { kept: old.kept })
    await phone.allSent()
    const { id } = (await api.get('/v1/phones')).items.find(({ held }) => held === 1)
    const ids = (await api.get(`/v1/phones/${id}/held`)).items.map((held) => held.id)
    await api.post(`/v1/phones/${id}/held/accept`, { ids })
    expect((await phone.scan(pass)).reason).toBe('already_used')
    await expect.poll(() => phone.engine.status.count?.inside).toBe(1)
  },
)

test('a guest who was not on the list yet gets in at the next try, though the first had arrived', async () => {
  const { kiosk, phone } = await venue()
  await phone.ready()
  const [asked, changes] = [Promise.withResolvers(), Promise.withResolvers()]
  phone.line.carry = (name, send) => {
    if (name === SCAN) return send().then(cutOff)
    if (!name.endsWith('/changes')) return cutOff()
    asked.resolve()
    return changes.promise.then(send)
  }
  // This ends the request for changes, if one is under way. The next is held back.
  await kiosk.event.issue()
  await asked.promise
  const late = await kiosk.event.issue({ barcode: 'LATE-0001' })
  const ticket = { code: 'LATE-0001' }
  const { reason } = await phone.scan(ticket)
  changes.resolve()
  expect(reason).toBe('unknown_code')
  await expect.poll(() => phone.disk.copy.changed.find(([id]) => id === late.id)?.[5]).toBeDefined()
  expect([(await phone.scan(ticket)).reason, (await phone.scan(ticket)).reason]).toEqual([
    'ok',
    'already_used',
  ])
  phone.mend()
  await phone.allSent()
  expect((await kiosk.event.verdicts()).filter((verdict) => verdict.reason === 'ok')).toHaveLength(1)
  expect((await kiosk.api.get('/v1/anomalies')).items).toEqual([])
})

test('a barcode is found as UPC-A and as EAN-13, in contact and alone, if its check digit holds', async () => {
  const kiosk = await startKiosk()
  for (const barcode of ['0036000291452', '012345678905', '0036000291453'])
    await kiosk.event.issue({ barcode })
  const phone = await startPhone(kiosk)
  await phone.ready()
  const reasons = async () => {
    const codes = ['036000291452', '0012345678905', '036000291453']
    return (await Promise.all(codes.map((code) => phone.scan({ code })))).map(({ reason }) => reason)
  }
  expect(await reasons()).toEqual(['ok', 'ok', 'unknown_code'])
  phone.cut()
  expect(await reasons()).toEqual(['already_used', 'already_used', 'unknown_code'])
})
