import { expect, test } from 'vitest'
import { startKiosk } from '../../support/kiosk.ts'

const JSON_TYPE = { 'content-type': 'application/json' }

test('a bad request gets a stable code and a message that names the cause', async () => {
  const { api, event, logged } = await startKiosk()
  const passes = `/v1/events/${event.id}/passes`
  const cases = [
    [
      ['POST', '/v1/events', { name: 'Ball', timeZone: 'Mars/Base' }],
      400,
      'invalid_request',
      /^timeZone: .*IANA/,
    ],
    [['POST', passes, { name: '  ' }], 400, 'invalid_request', /^name: must not be empty/],
    [['POST', passes, { name: 'a'.repeat(201) }], 400, 'invalid_request', /^name: .*200/],
    [['POST', passes, { name: 'Ada', email: 'ada' }], 400, 'invalid_request', /^email: /],
    [['POST', passes, { name: 'Ada', barcode: 42 }], 400, 'invalid_request', /^barcode: /],
    [['POST', passes], 400, 'invalid_request', /^body: /],
    [['POST', passes, '{"name":', JSON_TYPE], 400, 'invalid_request', /not valid JSON/],
    [
      ['POST', passes, '<name/>', { 'content-type': 'text/xml' }],
      415,
      'unsupported_media_type',
      /Content-Type/,
    ],
    [['POST', passes, { name: 'a'.repeat(300_000) }], 413, 'body_too_large', /262144 bytes/],
    [
      ['POST', '/main/oid4vp/response', new URLSearchParams({ response: 'a'.repeat(300_000) })],
      413,
      'body_too_large',
      /bytes/,
    ],
    [['POST', '/v1/events/none/passes', { name: 'Ada' }], 404, 'not_found', /event/],
    [['POST', '/v1/locks/none/scans', { code: 'x' }], 404, 'not_found', /lock/],
    [['GET', `/v1/locks/${event.lockId}/verdicts?limit=-1`], 400, 'invalid_request', /^limit: /],
    [['GET', '/v1/passes/%zz'], 400, 'invalid_request', /malformed/],
    [['GET', '/nowhere'], 404, 'not_found', /route/],
  ]
  for (const [request, status, error, message] of cases) {
    expect(await api.call(...request), `${message}`).toMatchObject({
      status,
      body: { error, message: expect.stringMatching(message) },
    })
  }
  expect(await api.get(passes)).toEqual({ items: [] })
  expect(logged).toEqual([])
})

test('blank optional fields and an empty JSON body are taken as missing', async () => {
  const { api, event } = await startKiosk()
  const pass = await event.issue({ name: ' 山田 <b>花子</b> ', email: '', tier: null })
  expect(pass.name).toBe('山田 <b>花子</b>')
  expect(Object.keys(pass)).not.toEqual(expect.arrayContaining(['email']))
  expect((await api.call('POST', `/v1/locks/${event.lockId}/challenges`, '', JSON_TYPE)).status).toBe(200)
})

test("a fault is logged by its place, without the guest's data", async () => {
  const { api, event, parts, logged } = await startKiosk()
  parts.guestList.save = (_tenant, pass) => JSON.parse(pass.name)
  const failed = await api.call('POST', `/v1/events/${event.id}/passes`, { name: 'Lovelace' })
  expect(failed).toMatchObject({ status: 500, body: { error: 'internal_error' } })
  expect(logged).toEqual([expect.stringContaining('POST /v1/events/:id/passes failed: SyntaxError')])
  expect(logged[0] + failed.bytes).not.toContain('Lovelace')
})
