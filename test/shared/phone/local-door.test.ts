import { expect, test } from 'vitest'
import { DAY, MINUTE } from '../../../shared/base/clock.ts'
import { pair } from '../../server/access/people.ts'
import { ANSWERS, CHECK_INS, COUNTS, NAME, phoneAt, SCANS, startStillKiosk, UNDO_OWN } from './phone.ts'

const ROLL = 'GET /v1/events/:id/roll-calls/:rollCallId'
const TICKS = 'POST /v1/events/:id/roll-calls/:rollCallId/ticks'

async function start(settings = {}, names = ['Ada King', 'Bob King']) {
  const kiosk = await startStillKiosk()
  const { api, event, clock } = kiosk
  await api.patch(`/v1/locks/${event.lockId}`, settings)
  const guests = []
  for (const name of names) guests.push(await event.issue({ name }))
  const device = await pair(kiosk, NAME, 'door')
  const phone = await phoneAt(device, event.lockId, clock)
  const scan = ({ code }, more = {}) => phone.alone(SCANS, { body: { code, ...more } })
  return { ...kiosk, guests, device, phone, scan }
}

test('a verdict counts only once it is committed, and its scan id repeats it after a reload', async () => {
  const {
    event,
    phone,
    scan,
    guests: [ada],
  } = await start()
  const reader = { name: 'Bluetooth' }
  phone.door.answer(SCANS, { id: event.lockId, body: { code: ada.code, scanId: 'not stored', reader } })
  expect(phone.door.count).toBe(0)
  const first = scan(ada, { scanId: 'one', reader })
  expect(first).toMatchObject({ id: 'one', reason: 'ok', alone: true, pass: { name: 'Ada King' } })
  phone.reload()
  expect(scan(ada, { scanId: 'one' })).toEqual(first)
  expect(scan(ada, { scanId: 'two' }).reason).toBe('already_used')
  expect([phone.stored.length, phone.door.count]).toEqual([2, 1])
  expect(JSON.stringify(phone.stored)).not.toMatch(/Ada|GH1/)
})

test("a scanner's second read is no second try, even if the server answered the first", async () => {
  const {
    phone,
    scan,
    advance,
    guests: [ada, bob],
  } = await start()
  const reader = { name: 'Bluetooth' }
  scan(ada, { scanId: 'ada', reader })
  await phone.inContact(SCANS, { body: { code: bob.code, scanId: 'bob', reader } })
  expect(scan(ada, { scanId: 'again', reader })).toMatchObject({ reason: 'ok', repeatOf: 'ada' })
  expect(scan(bob, { scanId: 'again', reader })).toMatchObject({ reason: 'ok', repeatOf: 'bob' })
  expect(scan({ code: ada.code.slice(0, 60) }, { reader })).toMatchObject({ reason: 'ok', cutOff: true })
  advance(MINUTE)
  expect(scan(ada, { reader }).reason).toBe('already_used')
})

test('a guest is not turned away by the entry of their own unanswered request', async () => {
  const {
    event,
    device,
    phone,
    scan,
    guests: [ada],
  } = await start()
  await device.send(SCANS, { id: event.lockId, body: { code: ada.code, scanId: 'lost' } })
  await phone.sync()
  expect([scan(ada, { scanId: 'lost' }).reason, scan(ada).reason]).toEqual(['ok', 'already_used'])
  expect(phone.door.count).toBe(1)
})

test('an admit that was stored but never shown is given again, for two minutes', async () => {
  const {
    phone,
    scan,
    advance,
    guests: [ada],
  } = await start()
  scan(ada, { scanId: 'unshown' })
  phone.reload()
  expect(scan(ada, { unseen: ['unshown'] })).toMatchObject({ reason: 'ok', repeatOf: 'unshown' })
  expect(phone.stored).toHaveLength(1)
  advance(3 * MINUTE)
  expect(scan(ada, { unseen: ['unshown'] }).reason).toBe('already_used')
})

test('a door that is set to refuse when alone does so, and keeps nobody in', async () => {
  const {
    scan,
    guests: [ada],
  } = await start({ whenAlone: 'refuse' })
  expect(scan(ada).reason).toBe('no_contact')
  expect(scan(ada, { direction: 'out' }).reason).toBe('ok')
})

test('a guest who was issued after the last contact gets in once', async () => {
  const { event, scan } = await start()
  const late = await event.issue()
  expect([scan(late).reason, scan(late).reason]).toEqual(['ok', 'already_used'])
})

test('steps that the server asked are answered alone, and a double tap pays once', async () => {
  const steps = [{ id: 'fee', kind: 'payment', text: 'Cloakroom', amount: 200 }]
  const {
    phone,
    guests: [ada],
  } = await start({ steps, rules: { entries: null } })
  const { id: verdictId } = await phone.inContact(SCANS, { body: { code: ada.code, scanId: 'asked' } })
  const answer = (scanId, fee) => phone.alone(ANSWERS, { verdictId, body: { scanId, answers: { fee } } })
  expect(() => answer('wrong', 'shells')).toThrow('answers.fee: must be true, cash or card')
  expect([answer('one', 'cash').id, answer('two', 'cash').id]).toEqual(['one', 'one'])
  expect(phone.stored).toMatchObject([
    { decision: 'admit', taken: [{ step: { amount: 200 }, answer: 'cash' }] },
  ])
})

test('door staff undo only their own recent check-in, and override nothing', async () => {
  const {
    phone,
    scan,
    advance,
    guests: [ada, bob],
  } = await start()
  const undo = ({ id, pass }) => phone.alone(UNDO_OWN, { id: pass.id, body: { verdictId: id } })
  const online = await phone.inContact(CHECK_INS, { body: { passId: ada.id, scanId: 'online' } })
  await phone.catchUp()
  expect(undo(online)).toMatchObject({ guest: { inside: false }, verdicts: [{ undone: { by: NAME } }] })
  expect(phone.door.count).toBe(0)
  phone.reload()
  expect(() => undo(scan(ada))).toThrow('only your own check-in')
  const late = phone.alone(CHECK_INS, { body: { passId: bob.id } })
  advance(3 * MINUTE)
  expect(() => undo(late)).toThrow('within two minutes')
  expect(() => phone.alone(CHECK_INS, { body: { passId: bob.id, override: 'Friend' } })).toThrow(
    'door:correct',
  )
  expect(phone.door.count).toBe(2)
})

test('search folds accents, puts whole words first, and drops an erased guest', async () => {
  const names = ['Anna Müller', 'Ann Zimmer', "Sinéad O'Brien", '王小明', 'Annabel Lee']
  const { api, event, phone, guests } = await start({}, names)
  const find = (q, limit?) =>
    phone
      .alone('GET /v1/events/:id/guests', { id: event.id, query: { q, limit } })
      .items.map(({ name }) => name)
  expect(find('ann')).toEqual(['Ann Zimmer', 'Anna Müller', 'Annabel Lee'])
  expect(find('ann', 2)).toEqual(['Ann Zimmer', 'Anna Müller'])
  const found = ['mueller an', 'MULL', 'obrien', 'brien sinead', '小明', '-', 'nna'].map((q) => find(q))
  expect(found).toEqual([[names[0]], [names[0]], [names[2]], [names[2]], [names[3]], [], []])
  await api.delete(`/v1/passes/${guests[1].id}/personal-data`)
  await phone.sync()
  expect(find('zimmer')).toEqual([])
})

test("a roll call goes on alone from the server's, and follows the door", async () => {
  const {
    event,
    device,
    phone,
    scan,
    advance,
    guests: [ada, bob],
  } = await start({ rules: { reentry: true } })
  const { id } = event
  await event.scan(ada.code)
  await event.scan(bob.code)
  await phone.inContact(COUNTS, { body: { id: 'click', change: 3 } })
  const { id: rollCallId } = await device.send('POST /v1/events/:id/roll-calls', { id, body: {} })
  await device.send(TICKS, { id, rollCallId, body: { ticks: [{ id: 'a', passId: ada.id, safe: true }] } })
  await phone.sync()
  const read = (since?) => phone.alone(ROLL, { id, rollCallId, query: { since } })
  const { cursor, people, ...due } = await device.send(ROLL, { id, rollCallId })
  const first = read(cursor)
  expect(first).toMatchObject({ ...due, safe: 1, missing: 1, unnamed: 3 })
  expect(new Set(first.people)).toEqual(new Set(people))

  phone.alone(TICKS, { id, rollCallId, body: { ticks: [{ id: 'b', passId: bob.id, safe: true }] } })
  expect(read(first.cursor)).toMatchObject({ whole: false, missing: 0, people: [{ safe: { by: NAME } }] })
  advance(MINUTE)
  for (const direction of ['out', 'in']) scan(bob, { direction })
  expect(read()).toMatchObject({ safe: 1, missing: 1, unnamed: 3 })

  const ended = phone.alone('POST /v1/events/:id/roll-calls/:rollCallId/end', { id, rollCallId })
  expect(ended).toMatchObject({ missing: 1, ended: { by: NAME } })
  expect(phone.alone('GET /v1/events/:id/running-roll-call', { id })).toEqual({})
  advance(DAY)
  const next = phone.alone('POST /v1/events/:id/roll-calls', { id, body: { id: 'next' } })
  phone.reload()
  expect(phone.alone(ROLL, { id, rollCallId: next.id })).toMatchObject({ safe: 0, missing: 2 })
})
