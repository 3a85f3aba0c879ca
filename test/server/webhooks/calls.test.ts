import { Webhook as Verifier } from 'standardwebhooks'
import { describe, expect, test } from 'vitest'
import { DAY } from '../../../shared/base/clock.ts'
import { Webhook } from '../../../shared/issuer/webhooks.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { webhookReceiver } from '../../support/webhook-receiver.ts'

const message = { type: 'claims', payload: { session: 'one', name: 'Zoë 山田' } }
const auth = { type: 'apiKey', config: { headerName: 'X-Key', value: 'open sesame' } }

describe('settings', () => {
  const url = 'https://example.com/hook'
  test.each([
    [url, { url }],
    [
      { url, auhth: auth },
      { url, auth },
    ],
    [{ url, auth: { type: 'none' }, headers: null }, { url }],
  ])('%j is understood', (given, expected) => expect(Webhook.parse(given)).toStrictEqual(expected))

  test.each([['file:///etc/hosts'], [{ url, headers: { a: 'b\r\nc: d' } }], [{ url, auth: 'key' }], [[]]])(
    '%j is refused',
    (given) => expect(Webhook.safeParse(given).success).toBe(false),
  )
})

test('a call is signed, carries its own headers, and cannot be reframed by them', async () => {
  const { parts, api } = await startKiosk()
  const receiver = await webhookReceiver({ json: { pid: { age: 40 } } })
  const headers = { 'X-Venue': 'hall', Host: 'other', 'Content-Length': '1', 'Webhook-Signature': 'v1,x' }
  const answer = await parts.webhooks.ask('main', { url: receiver.url, auth, headers }, message)
  expect(answer).toEqual({ pid: { age: 40 } })

  const [call] = receiver.calls
  expect(call.headers).toMatchObject({
    'x-venue': 'hall',
    'x-key': 'open sesame',
    host: new URL(receiver.url).host,
    'content-length': `${Buffer.byteLength(call.text)}`,
    'webhook-type': 'claims',
  })
  const { secret } = await api.get('/v1/webhooks/secret')
  expect(new Verifier(secret).verify(call.text, call.headers)).toEqual(message.payload)
  const other = parts.webhooks.secrets.describe('other').secret
  expect(() => new Verifier(other).verify(call.text, call.headers)).toThrow()
})

test('after a rotation the old secret signs for one more day, and kiosks share their secrets', async () => {
  const { parts, api, advance } = await startKiosk()
  const receiver = await webhookReceiver()
  async function signers(from, ...secrets) {
    await from.webhooks.ask('main', { url: receiver.url }, message)
    const { headers, text } = receiver.calls.at(-1)
    const at = new Date(headers['webhook-timestamp'] * 1000)
    const given = headers['webhook-signature'].split(' ')
    return secrets.map(({ secret }) =>
      given.includes(new Verifier(secret).sign(headers['webhook-id'], at, text)),
    )
  }
  const old = await api.get('/v1/webhooks/secret')
  const fresh = await api.post('/v1/webhooks/secret/rotate')
  expect(await api.get('/v1/webhooks/secret')).toEqual({ ...fresh, previousUntil: expect.any(String) })
  expect(await signers(parts, old, fresh)).toEqual([true, true])
  advance(DAY)
  expect(await signers(parts, old, fresh)).toEqual([false, true])

  const second = await startKiosk()
  const own = await second.api.get('/v1/webhooks/secret')
  second.parts.journal.merge(parts.journal.read(parts.journal.origin, 0, 1000))
  expect(await signers(second.parts, fresh, own)).toEqual([true, true])
})

test('a question that goes wrong names the cause, and follows no redirect', async () => {
  const { parts } = await startKiosk()
  const elsewhere = await webhookReceiver()
  const cases = [
    [{ status: 500 }, 'bad_status'],
    [{ status: 307, headers: { location: elsewhere.url } }, 'bad_status'],
    [{ text: '<html>' }, 'bad_answer'],
    [{ json: 'x'.repeat(1024 * 1024) }, 'bad_answer'],
    ['drop', 'unreachable'],
  ]
  for (const [answer, code] of cases) {
    const { url } = await webhookReceiver(answer)
    await expect(parts.webhooks.ask('main', { url }, message)).rejects.toMatchObject({ code })
  }
  expect(elsewhere.calls).toEqual([])

  const silent = new URL((await webhookReceiver('hang')).url)
  const upload = { headers: {}, body: '{}', maxBytes: 10, deadlineMs: 50, check: () => undefined }
  await expect(parts.outbound.post(silent, upload)).rejects.toMatchObject({ code: 'too_slow' })
})

test('which addresses a tenant may reach', async () => {
  const { parts, api } = await startKiosk()
  // The check alone: nothing is dialled.
  function verdictOn(tenant, addresses, url = 'http://crm.example/hook') {
    try {
      parts.webhooks.reach.check(tenant, new URL(url), [addresses].flat())
      return 'allowed'
    } catch (error) {
      return error.code
    }
  }
  for (const address of ['127.0.0.1', '::1', '203.0.113.5'])
    expect(verdictOn('other', address)).toBe('allowed')
  for (const address of ['10.0.0.5', 'fd12::1', '::ffff:192.168.1.1']) {
    expect(verdictOn('main', address)).toBe('allowed')
    expect(verdictOn('other', ['203.0.113.5', address])).toBe('private_address')
  }

  await api.put('/v1/webhooks/private-hosts', { hosts: ['CRM.example:80'] })
  expect(verdictOn('other', '10.0.0.5')).toBe('allowed')
  expect(verdictOn('other', '10.0.0.5', 'http://crm.example:22')).toBe('private_address')
  for (const address of [
    '169.254.169.254',
    '::ffff:169.254.0.1',
    'fe80::1',
    'fd00:ec2::254',
    '100.100.100.200',
  ]) {
    for (const tenant of ['main', 'other'])
      expect(verdictOn(tenant, ['10.0.0.5', address])).toBe('forbidden_address')
  }
})

test("a call is checked by its tenant and its host's addresses before it is dialled", async () => {
  const resolve = async () => [{ address: '127.0.0.1', family: 4 }]
  const { parts } = await startKiosk({ outbound: { resolve } })
  const receiver = await webhookReceiver()
  const url = receiver.url.replace('127.0.0.1', 'crm.test')
  const checked = []
  parts.webhooks.reach.check = (tenant, { hostname }, addresses) => {
    checked.push([tenant, hostname, addresses])
    throw new Error('Refused')
  }
  await expect(parts.webhooks.ask('other', { url }, message)).rejects.toThrow()
  expect(checked).toEqual([['other', 'crm.test', ['127.0.0.1']]])
  expect(receiver.calls).toEqual([])
})
