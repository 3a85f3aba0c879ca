import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Reader } from '../../../server/reports/reader.ts'
import { Snapshot } from '../../../server/reports/snapshot.ts'
import { MINUTE } from '../../../shared/base/clock.ts'
import { newEvent } from '../../support/api.ts'
import { addCrowd } from '../../support/crowd.ts'
import { startKiosk } from '../../support/kiosk.ts'

const PATIENT = { timeout: 30_000 }

/** Closing a file drops this process's locks on it, which is harmless while no other process has it open. */
function copiesOnDisk(data, word) {
  const files = ['gatehouse.db', 'gatehouse.db-wal'].map((name) => join(data, name)).filter(existsSync)
  return files.flatMap((file) => readFileSync(file, 'latin1').match(new RegExp(word, 'gi')) ?? []).length
}

const finished = (api, event) =>
  expect.poll(() => api.get(`/v1/events/${event.id}/erasure`), PATIENT).toMatchObject({ running: false })

test('an erased guest is gone from the disk, still counts, and their signed ticket still opens the door', async () => {
  const { api, event, data, parts } = await startKiosk()
  await api.patch(`/v1/locks/${event.lockId}`, { rules: { reentry: true } })
  const pass = await event.issue({
    name: 'Wilma Quixote',
    email: 'quixote@example.org',
    barcode: 'QUIXOTE-1',
  })
  await event.issue({ name: 'Sancho Panza' })
  await api.put(`/v1/passes/${pass.id}/note`, { text: 'Quixote needs a seat' })
  await event.scan(pass.barcode)
  await api.post(`/v1/locks/${event.lockId}/check-ins`, {
    passId: pass.id,
    override: 'Quixote lost the stamp',
  })
  const { at, ...before } = await api.get(`/v1/events/${event.id}/dashboard`)
  expect(copiesOnDisk(data, 'quixote')).toBeGreaterThan(0)

  await api.delete(`/v1/passes/${pass.id}/personal-data`)
  await api.delete(`/v1/passes/${pass.id}/personal-data`)
  expect(copiesOnDisk(data, 'quixote')).toBe(0)
  expect(copiesOnDisk(data, 'panza')).toBeGreaterThan(0)
  expect(await api.get(`/v1/events/${event.id}/dashboard`)).toMatchObject(before)
  expect(await api.get(`/v1/events/${event.id}/erasure`)).toEqual({
    guests: 2,
    erased: 1,
    running: false,
    rewriteOwed: false,
  })
  expect(parts.audit.newest('main', 9).filter(({ action }) => action === 'guest.erased')).toMatchObject([
    { subject: pass.id },
  ])

  await event.scan(pass.code, { direction: 'out' })
  expect(await event.scan(pass.barcode)).toMatchObject({ reason: 'unknown_code' })
  expect(await event.scan(pass.code)).toMatchObject({ decision: 'admit', pass: { name: '' } })
  expect((await api.call('DELETE', '/v1/passes/none/personal-data')).status).toBe(404)
})

test('what an open export still reads leaves the disk when that ends', async () => {
  const { api, event, data, parts } = await startKiosk()
  const pass = await event.issue({ name: 'Wilma Quixote' })
  const snapshot = new Snapshot(new Reader(parts).subject('main', event.id))
  await api.delete(`/v1/passes/${pass.id}/personal-data`)
  expect(copiesOnDisk(data, 'quixote')).toBeGreaterThan(0)
  snapshot.close()
  await expect.poll(() => copiesOnDisk(data, 'quixote'), PATIENT).toBe(0)
})

test('erasing an event goes on after a restart, and spares other events and later guests', async () => {
  const first = await startKiosk()
  const { event, data } = first
  const other = await newEvent(first.api)
  addCrowd(first.parts, event, 2000, 'Quixote')
  addCrowd(first.parts, other, 500, 'Panza')
  await first.api.delete(`/v1/events/${event.id}/personal-data`)
  const walkIn = await event.issue({ name: 'Walk In' })
  expect(await event.scan(walkIn.code)).toMatchObject({ decision: 'admit' })
  await first.stop()
  expect(copiesOnDisk(data, 'quixote')).toBeGreaterThan(1000)

  const second = await startKiosk({ data })
  await finished(second.api, event)
  expect(await second.api.get(`/v1/events/${event.id}/erasure`)).toMatchObject({
    guests: 2001,
    erased: 2000,
    rewriteOwed: true,
  })
  expect(await second.api.get(`/v1/events/${other.id}/erasure`)).toMatchObject({ guests: 500, erased: 0 })
  await second.stop()

  const third = await startKiosk({ data })
  expect(copiesOnDisk(data, 'quixote')).toBe(0)
  expect(await third.api.get(`/v1/passes/${walkIn.id}`)).toMatchObject({ name: 'Walk In' })
  expect([...first.logged, ...second.logged, ...third.logged].join()).not.toMatch(/eras/i)
})

test('a large file is rewritten only once the doors are quiet', async () => {
  const { api, event, data, parts } = await startKiosk()
  const realNow = performance.now.bind(performance)
  let passed = 0
  const spy = vi.spyOn(performance, 'now').mockImplementation(() => realNow() + passed)
  onTestFinished(() => spy.mockRestore())
  const [one, two] = addCrowd(parts, event, 2000, 'Quixote')
  await api.delete(`/v1/passes/${one.id}/personal-data`)
  passed += 14 * MINUTE
  await event.scan(two.barcode)
  passed += 14 * MINUTE
  await api.delete(`/v1/events/${event.id}/personal-data`)
  await finished(api, event)
  expect(await api.get(`/v1/events/${event.id}/erasure`)).toMatchObject({ rewriteOwed: true })

  passed += MINUTE
  await expect
    .poll(() => api.get(`/v1/events/${event.id}/erasure`), PATIENT)
    .toMatchObject({ rewriteOwed: false })
  expect(copiesOnDisk(data, 'quixote')).toBe(0)
  expect(await event.scan((await event.issue()).code)).toMatchObject({ decision: 'admit' })
})
