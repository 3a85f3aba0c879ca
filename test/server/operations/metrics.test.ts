import parsePrometheus from 'parse-prometheus-text-format'
import { expect, test } from 'vitest'
import { metric, MAX_SERIES } from '../../../server/operations/metrics/text-format.ts'
import { apiOf } from '../../support/api.ts'
import { kioskWithClub } from '../../support/credential-door.ts'
import { partition, startVenue } from '../../support/fleet.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { receive } from '../../support/plain-wallet.ts'

const read = (text) => Object.fromEntries(parsePrometheus(text).map(({ name, metrics }) => [name, metrics]))
const valueOf = ([{ value }]) => Number(value)

test('a key with metrics:read is the bearer for /metrics, and for nothing else', async () => {
  const { api, anonymous, url } = await startKiosk()
  const keyed = async (roles) => apiOf(url, (await api.post('/client', { roles })).clientSecret)
  const prometheus = await keyed(['metrics:read'])
  const callers = [anonymous, apiOf(url, 'wrong'), await keyed(['door:read']), prometheus]
  const answers = await Promise.all(callers.map((caller) => caller.call('GET', '/metrics')))
  expect(answers.map(({ status }) => status)).toEqual([401, 401, 403, 200])
  expect(answers[3].headers.get('content-type')).toBe('text/plain; version=0.0.4; charset=utf-8')
  expect((await prometheus.call('GET', '/v1/me')).status).toBe(401)
})

test('what happened before the first scrape is counted, and no guest is named', async () => {
  const { api, event, advance } = await kioskWithClub()
  const pass = await event.issue()
  await receive((await event.issue()).offerUri)
  for (const code of [pass.code, pass.code, pass.code]) await event.scan(code)
  await event.scan(pass.code, { look: true })
  advance(60_000)

  const text = await api.get('/metrics')
  const found = read(text)
  expect(found.gatehouse_verdicts_total).toEqual([
    { labels: { decision: 'admit', reason: 'ok' }, value: '1' },
    { labels: { decision: 'deny', reason: 'already_used' }, value: '2' },
  ])
  expect(found.gatehouse_decision_seconds).toMatchObject([{ count: '3', buckets: { '+Inf': '3' } }])
  expect(valueOf(found.gatehouse_credentials_issued_total)).toBe(1)
  expect(found.gatehouse_inside.find(({ labels }) => labels.event === event.id).value).toBe('1')
  expect(valueOf(found.gatehouse_status_list_age_seconds)).toBeGreaterThanOrEqual(60)
  expect(valueOf(found.gatehouse_storage_writable)).toBe(1)
  expect(valueOf(found.gatehouse_disk_free_bytes)).toBeGreaterThan(0)
  expect(text).not.toMatch(new RegExp(`Lovelace|${pass.id}|NaN|undefined`))
})

test('a kiosk that is cut off counts its lone verdicts and what the other lacks', async () => {
  const kiosks = await startVenue(2)
  const [, { api, door }] = kiosks
  const { code } = await door.issue()
  await partition(kiosks)
  await door.scan(code)
  const found = read(await api.get('/metrics'))
  expect(valueOf(found.gatehouse_alone_verdicts_total)).toBe(1)
  expect(valueOf(found.gatehouse_alone)).toBe(1)
  expect(valueOf(found.gatehouse_kiosk_backlog)).toBeGreaterThan(0)
  expect(found.gatehouse_kiosk_contact_age_seconds).toHaveLength(1)
})

test('labels stay text, and series are bounded', () => {
  const samples = Array.from({ length: 500 }, (_, n) => ({
    labels: { area: `a "b" \\ c\nup ${n}` },
    value: 1,
  }))
  const { heads } = read(metric('gauge', 'heads', 'Heads.', samples))
  expect(heads).toEqual(samples.slice(0, MAX_SERIES).map(({ labels }) => ({ labels, value: '1' })))
})
