import { Webhook as Verifier } from 'standardwebhooks'
import { expect, test, vi } from 'vitest'
import { MAX_BACKLOG } from '../../../server/webhooks/deliveries.ts'
import { DAY, MINUTE } from '../../../shared/base/clock.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { webhookReceiver } from '../../support/webhook-receiver.ts'

const message = { type: 'presentation', payload: { name: 'Ada Lovelace' } }
const auth = { type: 'apiKey', config: { headerName: 'x-key', value: 'open sesame' } }

async function start(options?) {
  const kiosk = await startKiosk(options)
  const { webhooks, store } = kiosk.parts
  return {
    ...kiosk,
    webhooks,
    run: () => webhooks.reports.outbox.run(),
    log: (query = {}) => webhooks.reports.log('main', { limit: 50, ...query }),
    stored: () => JSON.stringify(store.all('SELECT * FROM webhook_deliveries')),
    backlog: () => store.get('SELECT sum(weight) AS weight FROM webhook_backlogs').weight,
  }
}

test('a report is retried with one id, across a restart, and then forgotten', async () => {
  const first = await start()
  const receiver = await webhookReceiver({ status: 500 })
  const id = first.webhooks.report('main', { url: receiver.url, auth }, message)
  await first.run()
  await first.run()
  const log = await first.api.get('/v1/webhooks/deliveries?state=waiting')
  const host = new URL(receiver.url).host
  expect(log.items).toMatchObject([{ id, type: 'presentation', host, attempts: 1, lastStatus: 500 }])
  expect(JSON.stringify(log)).not.toMatch(/sesame|Ada/)
  expect(first.stored()).not.toContain('sesame')
  await first.stop()

  receiver.answerWith({ status: 204 })
  const second = await start({ data: first.data })
  second.advance(MINUTE)
  await second.run()
  expect(receiver.calls.map(({ headers }) => headers['webhook-id'])).toEqual([id, id])
  const { headers, text } = receiver.calls[1]
  const { secret } = await second.api.get('/v1/webhooks/secret')
  expect(new Verifier(secret).verify(text, headers)).toEqual(message.payload)
  expect(headers['x-key']).toBe('open sesame')
  expect(second.log()).toMatchObject([{ state: 'sent', attempts: 2, lastStatus: 204, canRetry: false }])
  expect(second.stored()).not.toMatch(/sesame|Ada/)
  expect(second.backlog()).toBe(0)
  expect((await second.api.call('POST', `/v1/webhooks/deliveries/${id}/retry`)).status).toBe(409)

  second.advance(31 * DAY)
  await second.run()
  expect(second.stored()).toBe('[]')
})

test('it is given up after three days, and can then be sent by hand by its own tenant', async () => {
  const { webhooks, run, log, advance, backlog } = await start()
  const receiver = await webhookReceiver('drop')
  const id = webhooks.report('main', { url: receiver.url }, message)
  for (const state of ['waiting', 'waiting', 'waiting', 'failed']) {
    await run()
    expect(log()).toMatchObject([{ state, reason: 'unreachable' }])
    advance(DAY)
  }
  expect(webhooks.reports.log('other', { limit: 50 })).toEqual([])
  expect(() => webhooks.reports.retry('other', id)).toThrow('no such delivery')
  receiver.answerWith({})
  webhooks.reports.retry('main', id)
  await run()
  expect(log()).toMatchObject([{ state: 'sent', attempts: 5 }])
  expect(backlog()).toBe(0)
})

test('a receiver that hangs holds up no other, even on the same server', async () => {
  const { webhooks, log } = await start()
  const receiver = await webhookReceiver(({ path }) => (path === '/hook' ? 'hang' : {}))
  webhooks.report('main', { url: receiver.url }, message)
  await receiver.call()
  const id = webhooks.report('main', { url: `${receiver.url}/other` }, message)
  await vi.waitFor(() => expect(log({ state: 'sent' })).toMatchObject([{ id }]), 10_000)
})

test('a receiver that refuses everything is not called for each report that waits', async () => {
  const { webhooks, run } = await start()
  const receiver = await webhookReceiver({ status: 401 })
  for (let count = 0; count < 12; count++) webhooks.report('main', { url: receiver.url }, message)
  await run()
  expect(receiver.calls).toHaveLength(5)
})

test('those who wait for answers are served side by side, once each', async () => {
  const { webhooks, run } = await start()
  const receiver = await webhookReceiver(async ({ body }) => {
    await receiver.call(3)
    return { json: { redirectUri: body.n } }
  })
  const ids = [1, 2, 3].map((n) =>
    webhooks.report('main', { url: receiver.url }, { ...message, payload: { n } }),
  )
  expect(await Promise.all(ids.map(webhooks.answerTo))).toEqual([1, 2, 3].map((n) => ({ redirectUri: n })))
  await run()
  expect(receiver.calls).toHaveLength(3)

  receiver.answerWith({ status: 500, json: { redirectUri: 'no' } })
  expect(await webhooks.answerTo(webhooks.report('main', { url: receiver.url }, message))).toBeUndefined()
  expect(await webhooks.answerTo('unknown')).toBeUndefined()
})

test('a report is undone with its transaction', async () => {
  const { webhooks, parts, run, log } = await start()
  const receiver = await webhookReceiver()
  const undone = () => {
    void webhooks.answerTo(webhooks.report('main', { url: receiver.url }, message))
    throw new Error('Undone')
  }
  expect(() => parts.store.transaction(undone)).toThrow('Undone')
  await run()
  expect([log(), receiver.calls]).toEqual([[], []])
})

test('verdicts are reported while the venue wants it, but not looks', async () => {
  const { api, event, run, log, parts } = await start()
  const receiver = await webhookReceiver()
  const pass = await event.issue()
  await event.scan('before')
  const saved = await api.put('/v1/webhooks/verdicts', { url: receiver.url, auth, headers: { a: 'b' } })
  expect(saved).toEqual({ webhook: { url: receiver.url, authHeader: 'x-key', headerNames: ['a'] } })
  expect(await api.post('/v1/webhooks/verdicts/test')).toEqual({ status: 200 })
  expect(JSON.stringify(parts.store.all('SELECT * FROM local_settings'))).not.toContain('sesame')

  await event.scan(pass.code, { look: true })
  const verdicts = [await event.scan(pass.code, { scanId: 'one' }), await event.scan(pass.code)]
  await event.scan(pass.code, { scanId: 'one' })
  const anyones = { credentials: [], fault: { reason: 'bad_signature' } }
  expect((await parts.doorkeeper.present('main', event.lockId, anyones, { direction: 'in' })).quiet).toBe(
    true,
  )
  const other = await startKiosk()
  await other.event.scan('elsewhere')
  parts.journal.merge(other.parts.journal.read(other.parts.journal.origin, 0, 1000))
  await run()
  await api.delete('/v1/webhooks/verdicts')
  await event.scan('after')

  expect(log()).toHaveLength(2)
  expect(receiver.calls.map(({ body }) => body)).toEqual([
    { type: 'test' },
    ...verdicts.map((verdict) => ({ type: 'verdict', kiosk: parts.journal.origin, verdict })),
  ])
})

test('a verdict and its report are one commit', async () => {
  const { api, event, parts, log } = await start()
  await api.put('/v1/webhooks/verdicts', { url: (await webhookReceiver()).url })
  const { code } = await event.issue()
  parts.doorkeeper.recording.listen(() => {
    expect(log()).toHaveLength(1)
    throw new Error('Undone')
  })
  await expect(parts.doorkeeper.scan('main', event.lockId, { code, direction: 'in' })).rejects.toThrow(
    'Undone',
  )
  expect([log(), await event.verdicts()]).toEqual([[], []])
})

test('waiting verdicts follow a mended setting, without the guests who were erased meanwhile', async () => {
  const { api, event, parts, run, log, stored, backlog } = await start()
  const [wrong, right] = [await webhookReceiver({ status: 503 }), await webhookReceiver()]
  await api.put('/v1/webhooks/verdicts', { url: wrong.url, auth })
  const [ada, grace] = [await event.issue(), await event.issue({ name: 'Grace Hopper' })]
  for (const { code } of [ada, grace]) await event.scan(code)
  await run()
  expect((await api.call('POST', '/v1/webhooks/verdicts/test')).body).toMatchObject({ error: 'bad_status' })
  parts.journal.erase('main', [ada.id])
  expect(stored()).not.toContain('Ada')

  const keep = { ...auth, config: { headerName: 'x-key' } }
  await api.put('/v1/webhooks/verdicts', { url: `${wrong.url}/2`, auth: keep })
  await run()
  expect(wrong.calls.at(-1)).toMatchObject({ path: '/hook/2', headers: { 'x-key': 'open sesame' } })
  expect((await api.call('PUT', '/v1/webhooks/verdicts', { url: right.url, auth: keep })).status).toBe(400)
  await api.put('/v1/webhooks/verdicts', { url: right.url })
  await run()
  expect(right.calls.map(({ body }) => body.verdict.pass.name)).toEqual(['Grace Hopper'])
  expect(log()).toMatchObject([{ state: 'sent' }, { state: 'failed', reason: 'erased', canRetry: false }])
  expect(backlog()).toBe(0)
})

test('a full queue takes no more, says so, and turns no guest away', async () => {
  const { api, event, parts, webhooks, log, stored, backlog } = await start()
  const { url } = await webhookReceiver()
  await api.put('/v1/webhooks/verdicts', { url })
  parts.store.run("INSERT INTO webhook_backlogs VALUES ('main', 'verdict', ?)", MAX_BACKLOG)
  expect((await event.scan((await event.issue()).code)).decision).toBe('admit')
  expect(log()).toMatchObject([{ state: 'failed', reason: 'queue_full', canRetry: false }])
  expect(stored()).not.toContain('Ada')
  expect(backlog()).toBe(MAX_BACKLOG)
  expect(await webhooks.answerTo(webhooks.report('main', { url }, message))).toEqual({})
})

test("a deleted tenant's reports end with it, and no other's", async () => {
  const { api, webhooks, stored } = await start()
  const { url } = await webhookReceiver({ status: 500 })
  await api.post('/tenant', { id: 'club' })
  const [own, clubs] = ['main', 'club'].map((tenant) => webhooks.report(tenant, { url }, message))
  await api.delete('/tenant/club')
  expect(stored()).toContain(own)
  expect(stored()).not.toContain(clubs)
})
