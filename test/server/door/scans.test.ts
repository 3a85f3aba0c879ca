import { join } from 'node:path'
import Database from 'better-sqlite3'
import { expect, test } from 'vitest'
import { newEvent } from '../../support/api.ts'
import { listenTo, startKiosk } from '../../support/kiosk.ts'
import { present, receive } from '../../support/plain-wallet.ts'

test('a printed code gets in once, and the denial says when and where', async () => {
  const { event } = await startKiosk()
  const pass = await event.issue()
  const first = await event.scan(pass.code)
  expect(first).toMatchObject({
    decision: 'admit',
    reason: 'ok',
    pass: { id: pass.id, name: 'Ada Lovelace', tier: 'VIP' },
  })
  const second = await event.scan(pass.code)
  expect(second).toMatchObject({
    decision: 'deny',
    reason: 'already_used',
    earlierEntry: { at: first.at, lockName: 'Main door' },
  })
  expect(await event.verdicts()).toEqual([second, first])
  expect(await event.verdicts(1)).toEqual([second])
})

test('thirty scans and presentations of one pass at once admit one', async () => {
  const { event } = await startKiosk()
  const pass = await event.issue({ barcode: '0042' })
  const held = await receive(pass.offerUri)
  const challenge = await event.challenge()
  const ways = [() => present(held, challenge), () => event.scan(pass.code), () => event.scan('0042')]
  await Promise.all(Array.from({ length: 30 }, (_, index) => ways[index % 3]()))
  const reasons = (await event.verdicts()).map(({ reason }) => reason)
  expect(reasons).toEqual([...Array(29).fill('already_used'), 'ok'])
})

test('a repeated scanId repeats its verdict and logs nothing new', async () => {
  const { event } = await startKiosk()
  const { code } = await event.issue()
  const verdicts = await Promise.all([1, 2, 3].map(() => event.scan(code, { scanId: 'one' })))
  expect(verdicts[0].decision).toBe('admit')
  expect(verdicts).toEqual(Array(3).fill(verdicts[0]))
  expect(await event.verdicts()).toHaveLength(1)
})

test('a status counts from the next scan, and a revocation is final', async () => {
  const { event, api, setStatus } = await startKiosk()
  const pass = await event.issue()
  await setStatus(pass, 'suspended')
  expect((await event.scan(pass.code)).reason).toBe('suspended')
  await setStatus(pass, 'valid')
  expect((await event.scan(pass.code)).reason).toBe('ok')
  await setStatus(pass, 'revoked')
  await setStatus(pass, 'revoked')
  for (const status of ['valid', 'suspended']) {
    const refused = await api.call('POST', `/v1/passes/${pass.id}/status`, { status })
    expect(refused).toMatchObject({ status: 409, body: { error: 'pass_revoked' } })
  }
  expect((await event.scan(pass.code)).reason).toBe('revoked')
})

test("another event's pass is refused and not used up, and another venue's is untrusted", async () => {
  const { event, api } = await startKiosk()
  const other = await newEvent(api)
  const { code } = await other.issue({ barcode: 'A-1' })
  expect((await event.scan(code)).reason).toBe('wrong_event')
  expect((await event.scan('A-1')).reason).toBe('wrong_event')
  expect((await other.scan(code)).reason).toBe('ok')

  const foreign = await (await startKiosk()).event.issue()
  expect((await event.scan(foreign.code)).reason).toBe('untrusted_issuer')
})

test('two events may share a barcode, and two passes of one event may not', async () => {
  const { event, api } = await startKiosk()
  const other = await newEvent(api)
  const passes = [await event.issue({ barcode: '007' }), await other.issue({ barcode: '007' })]
  expect([(await event.scan('007')).pass.id, (await other.scan('007')).pass.id]).toEqual(
    passes.map(({ id }) => id),
  )
  const again = await api.call('POST', `/v1/events/${event.id}/passes`, { name: 'Bo', barcode: '007' })
  expect(again).toMatchObject({ status: 409, body: { error: 'barcode_taken' } })
})

test.each([
  '',
  '4006381333931',
  'https://example.org/',
  "'; DROP TABLE passes; --",
  '\u0000',
  'x'.repeat(10_000),
])('junk %# is an unknown code', async (code) => {
  const { event } = await startKiosk()
  expect(await event.scan(code)).toMatchObject({ decision: 'deny', reason: 'unknown_code' })
})

test('leaving does not use a pass up', async () => {
  const { event } = await startKiosk()
  const { code } = await event.issue()
  expect(await event.scan(code, { direction: 'out' })).toMatchObject({ decision: 'admit', direction: 'out' })
  expect((await event.scan(code)).reason).toBe('ok')
})

test("a door's socket gets its own verdicts, and word of edits", async () => {
  const kiosk = await startKiosk()
  const { event, api } = kiosk
  const live = await listenTo(kiosk, `/v1/locks/${event.lockId}/live`)
  await (await newEvent(api)).scan('elsewhere')
  const verdict = await event.scan((await event.issue()).code)
  await expect.poll(live.verdicts).toEqual([verdict])
  expect(live.messages[0]).toEqual({ type: 'state', inService: true })

  live.messages.length = 0
  await api.patch(`/v1/events/${event.id}`, { name: 'Renamed' })
  await expect.poll(() => live.messages).toContainEqual({ type: 'changed' })
})

test('a verdict that cannot be written is no green, and the door recovers by itself', async () => {
  const kiosk = await startKiosk()
  const { event, anonymous } = kiosk
  const { code } = await event.issue()
  const live = await listenTo(kiosk, `/v1/locks/${event.lockId}/live`)
  const intruder = new Database(join(kiosk.data, 'gatehouse.db'))
  intruder.exec('BEGIN IMMEDIATE')

  expect(await event.scan(code, { scanId: 'one' })).toMatchObject({
    decision: 'deny',
    reason: 'storage_error',
  })
  expect((await anonymous.call('GET', '/health')).status).toBe(503)
  await expect.poll(() => live.messages).toContainEqual({ type: 'state', inService: false })

  intruder.close()
  expect((await anonymous.call('GET', '/health')).status).toBe(200)
  expect((await event.scan(code, { scanId: 'one' })).reason).toBe('ok')
})

test('a QR code is answerable for at least as long as it is shown', async () => {
  const { event, api, clock } = await startKiosk()
  const lock = `/v1/locks/${event.lockId}`
  expect(await api.get(lock)).toMatchObject({ rotateEvery: 15, challengeLifetime: 120 })
  expect((await api.call('PATCH', lock, { rotateEvery: 121 })).status).toBe(400)
  expect(await api.patch(lock, { challengeLifetime: 5 })).toMatchObject({
    rotateEvery: 5,
    challengeLifetime: 5,
  })
  expect(Date.parse((await event.challenge()).expiresAt)).toBeLessThanOrEqual(clock() + 5000)
})
