import { copyFileSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { scratchFolder, startKiosk } from '../../support/kiosk.ts'
import { rowsOf } from '../sharing/tables.ts'

// Written by the last version of format 17, at one of three kiosks that had been apart for two days. Its made-up guests
// are named for what they did, and its two inner doors spell their area "Café" and "CAFÉ".
const stored = (name) => join(import.meta.dirname, 'format-17', name)
const { now, lockId, cafe, codes, anomalies } = JSON.parse(readFileSync(stored('expected.json'), 'utf8'))

async function upgraded() {
  const data = scratchFolder()
  writeFileSync(join(data, 'gatehouse.db'), gunzipSync(readFileSync(stored('gatehouse.db.gz'))))
  copyFileSync(stored('gatehouse.key'), join(data, 'gatehouse.key'))
  return startKiosk({ data, clock: () => now })
}

test('entries, head counts and marks outlast the upgrade, and two spellings become one area', async () => {
  const { api, parts } = await upgraded()
  const heads = (id) => parts.doorkeeper.headCount(parts.doorkeeper.eventDoor('main', id))
  expect([lockId, ...cafe].map(heads)).toEqual([
    { inside: 3, arrived: 4 },
    { inside: 2, arrived: 3 },
    { inside: 2, arrived: 3 },
  ])

  const { items } = await api.get('/v1/anomalies')
  const listed = items.map(({ id, pass, seen }) => ({ id, name: pass.name, remark: seen?.remark }))
  expect(anomalies).toEqual(expect.arrayContaining(listed))
  expect(listed.map(({ name }) => name).sort()).toEqual(['Revoked', 'Thrice', 'Thrice', 'Twice'])

  const reasons = []
  for (const name of ['Twice', 'Returning', 'Returning', 'Undone'])
    reasons.push((await api.post(`/v1/locks/${lockId}/scans`, { code: codes[name] })).reason)
  expect(reasons).toEqual(['already_used', 'ok', 'already_used', 'ok'])
})

test('the migration gives the tables that a new kiosk makes of the same journals', async () => {
  const [old, fresh] = [await upgraded(), await startKiosk()]
  const { store, journal } = old.parts
  for (const { origin } of store.all('SELECT DISTINCT origin FROM journal'))
    fresh.parts.journal.merge(journal.read(origin, 0, 1000))
  for (const table of [
    'passages',
    'visits',
    'period_counts',
    'head_counts',
    'undone_verdicts',
    'anomalies',
  ]) {
    expect(rowsOf(old, table), table).not.toEqual([])
    expect(rowsOf(old, table), table).toEqual(rowsOf(fresh, table))
  }
})
