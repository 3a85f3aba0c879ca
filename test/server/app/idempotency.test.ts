import { expect, test } from 'vitest'
import { scratchFolder, startKiosk } from '../../support/kiosk.ts'

async function post({ url, api }, path, key, body) {
  const headers = {
    authorization: `Bearer ${api.token}`,
    'content-type': 'application/json',
    'idempotency-key': key,
  }
  const response = await fetch(url + path, { method: 'POST', headers, body: JSON.stringify(body) })
  return { status: response.status, body: await response.json() }
}

const passesOf = async ({ api }, { id }) => (await api.get(`/v1/events/${id}/passes`)).items

test('requests with one key, at once or in turn, create one thing and are audited once', async () => {
  const kiosk = await startKiosk()
  const audited = () => kiosk.parts.audit.newest('main', 100).length
  for (const [path, body] of [
    [`/v1/events/${kiosk.event.id}/passes`, { name: 'Ada' }],
    [`/v1/events/${kiosk.event.id}/locks`, { name: 'Side door' }],
    ['/v1/events', { name: 'Gala', timeZone: 'UTC' }],
    ['/v1/staff', { name: 'sam', role: 'desk', password: 'correct horse battery' }],
    ['/client', { roles: ['door:read'] }],
  ]) {
    const before = audited()
    const [first, second] = await Promise.all([post(kiosk, path, path, body), post(kiosk, path, path, body)])
    expect(first.status, path).toBeLessThan(300)
    expect([second, await post(kiosk, path, path, body)], path).toEqual([first, first])
    expect(audited() - before, path).toBe(1)
  }
  await post(kiosk, `/v1/events/${kiosk.event.id}/passes`, 'another', { name: 'Ada' })
  expect(await passesOf(kiosk, kiosk.event)).toHaveLength(2)
})

test('a refusal does not spend its key, and a key serves one request', async () => {
  const kiosk = await startKiosk()
  const path = `/v1/events/${kiosk.event.id}/passes`
  const holder = await kiosk.event.issue({ barcode: 'B-1' })
  expect((await post(kiosk, path, 'k', { name: 'Ada', barcode: 'B-1' })).status).toBe(409)
  await kiosk.api.patch(`/v1/passes/${holder.id}`, { barcode: '' })
  expect((await post(kiosk, path, 'k', { name: 'Ada', barcode: 'B-1' })).status).toBe(200)
  expect(await post(kiosk, path, 'k', { name: 'Bo' })).toMatchObject({
    status: 422,
    body: { error: 'idempotency_key_reused' },
  })
})

test('a pass is issued once across a restart, and a repeat never names an erased guest', async () => {
  const data = scratchFolder()
  const first = await startKiosk({ data })
  const path = `/v1/events/${first.event.id}/passes`
  const { body: pass } = await post(first, path, 'k', { name: 'Ada' })
  await first.stop()

  const second = await startKiosk({ data })
  expect((await post(second, path, 'k', { name: 'Ada' })).body).toMatchObject({
    id: pass.id,
    code: pass.code,
  })
  expect(await passesOf(second, first.event)).toHaveLength(1)
  await second.api.delete(`/v1/passes/${pass.id}/personal-data`)
  expect((await post(second, path, 'k', { name: 'Ada' })).body.error).toBe('guest_erased')
})

test('a key does not repeat a verdict', async () => {
  const kiosk = await startKiosk()
  const { code } = await kiosk.event.issue()
  const scan = async () =>
    (await post(kiosk, `/v1/locks/${kiosk.event.lockId}/scans`, 'k', { code })).body.reason
  expect([await scan(), await scan()]).toEqual(['ok', 'already_used'])
})
