import { once } from 'node:events'
import { createServer } from 'node:http'
import { expect, onTestFinished, test } from 'vitest'
import { startKiosk } from '../../../support/kiosk.ts'
import { CREDENTIALS, member } from './examples.ts'

test('claims are checked against either draft, and named without their values', async () => {
  const { api, parts } = await startKiosk()
  const problem = async (change, claims) =>
    parts.configurations.problemWith('main', await api.post(CREDENTIALS, member(change)), claims)

  const closed = {
    properties: { born: { format: 'date' }, code: { pattern: '^a\\-b$' } },
    required: ['born'],
    additionalProperties: false,
  }
  expect(await problem({ schema: closed }, { born: '1990-02-03', code: 'a-b' })).toBeUndefined()
  expect(await problem({ schema: closed }, { born: '1990-13-03' })).toBe('born: must match format "date"')
  expect(await problem({ schema: closed }, {})).toBe('born: is required')
  expect(await problem({ schema: closed }, { born: '1990-02-03', pet: 1 })).toMatch(/^pet: /)

  const draft7 = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    properties: { seat: { items: [{ type: 'string' }] } },
  }
  expect(await problem({ schema: draft7 }, { seat: [1] })).toBe('seat.0: must be string')

  const whole = { required: ['iss', 'vct', 'cnf', 'exp', 'status'] }
  const full = { schema: whole, lifeTime: 60, statusManagement: true }
  expect(await problem(full, {})).toBeUndefined()
  expect(await problem({ ...full, keyBinding: false }, {})).toBe('cnf: is required')
  expect(await problem({}, { exp: 1 })).toBe('exp: is reserved for the issuer')
}, 30_000)

test('a schema can neither fetch nor hang', async () => {
  const { api, parts, event } = await startKiosk()
  let fetched = 0
  const site = createServer((_request, response) => response.end(`{"n":${++fetched}}`)).listen(0, '127.0.0.1')
  onTestFinished(() => void site.close())
  await once(site, 'listening')

  await api.post(CREDENTIALS, member({ schema: { $id: 'urn:club:first' } }))
  for (const [schema, message] of [
    [{ $ref: `http://127.0.0.1:${site.address().port}/schema` }, /^schema: .*Nothing is fetched/],
    [{ $ref: 'urn:club:first' }, /^schema: .*not inside it/],
    [{ $ref: '#' }, /^schema: refers to itself/],
    [{ properties: { name: { type: 'text' } } }, /^schema\.properties\.name\.type: /],
    [{ $schema: 'http://json-schema.org/draft-04/schema#' }, /^schema\.\$schema: /],
    [{ $async: true }, /^schema\.\$async: /],
  ]) {
    const { status, body } = await api.call('POST', CREDENTIALS, member({ schema }))
    expect([status, body.message]).toEqual([400, expect.stringMatching(message)])
  }
  expect(fetched).toBe(0)

  const config = await api.post(
    CREDENTIALS,
    member({ schema: { properties: { name: { pattern: '^(\\w+)+$' } } } }),
  )
  const slow = parts.configurations.problemWith('main', config, { name: `${'a'.repeat(60)}!` })
  expect((await event.scan((await event.issue()).code)).reason).toBe('ok')
  expect(await slow).toMatch(/^schema: takes more than/)
  expect(await parts.configurations.problemWith('main', config, { name: 'Ada' })).toBeUndefined()
}, 30_000)
