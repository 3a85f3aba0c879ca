import { existsSync, statSync } from 'node:fs'
import { setImmediate } from 'node:timers/promises'
import { expect, onTestFinished, test, vi } from 'vitest'
import { connect, draftOf } from '../../../server/erasure/database-file.ts'
import { Scrubber } from '../../../server/erasure/scrubber.ts'
import { Signal } from '../../../server/base/signal.ts'
import { HOUR } from '../../../shared/base/clock.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { STAFF } from '../occupancy/counter.ts'

const PATIENT = { timeout: 60_000 }
const sizeOf = (file) => statSync(file, { throwIfNoEntry: false })?.size ?? 0

/** A file of 20 MB that is owed a rewrite, with quiet doors. The test, and not a timer, says when to scrub. */
async function largeFile() {
  const kiosk = await startKiosk()
  const { store } = kiosk.parts
  const pass = await kiosk.event.issue()
  store.run("INSERT INTO local_settings VALUES ('ballast', json_quote(hex(randomblob(1e7))))")
  const scrubber = new Scrubber({ ...kiosk.parts, data: kiosk.data, journal: { erasing: new Signal() } })
  store.run("REPLACE INTO local_settings VALUES ('rewrite-owed', 'true')")
  const realNow = performance.now.bind(performance)
  let passed = 0
  const spy = vi.spyOn(performance, 'now').mockImplementation(() => realNow() + passed)
  onTestFinished(() => (spy.mockRestore(), scrubber.stop()))
  const scrub = () => ((passed += HOUR), scrubber.scrub())
  return { ...kiosk, store, pass, scrubber, scrub }
}

/** Keeps the main thread until the other has begun to copy the draft back, under the write lock. */
async function untilCopyingBack({ file }) {
  await setImmediate()
  const giveUpAt = Date.now() + 30_000
  while (!(existsSync(draftOf(file)) && sizeOf(`${file}-wal`) > 0)) expect(Date.now() < giveUpAt).toBe(true)
}

test('a rewrite gives way to an entry, which is kept, and is done later', PATIENT, async () => {
  const { parts, store, event, pass, scrubber, scrub, logged } = await largeFile()
  const scrubbing = scrub()
  await untilCopyingBack(store)
  const verdict = await parts.doorkeeper.checkIn(STAFF, event.lockId, { passId: pass.id, direction: 'in' })
  expect(verdict.decision).toBe('admit')
  await scrubbing
  expect(scrubber.rewriteOwed).toBe(true)

  await scrub()
  expect(scrubber.rewriteOwed).toBe(false)
  expect(existsSync(draftOf(store.file))).toBe(false)
  expect(sizeOf(`${store.file}-wal`)).toBeLessThan(100_000)
  expect(store.all('PRAGMA integrity_check')).toEqual([{ integrity_check: 'ok' }])
  expect(store.get('PRAGMA journal_mode')).toEqual({ journal_mode: 'wal' })
  expect(store.get('PRAGMA user_version').user_version).toBeGreaterThan(0)
  expect(await event.scan(pass.code)).toMatchObject({ decision: 'deny' })
  expect(logged.join()).not.toMatch(/eras/i)
})

test('what another program writes while the draft is made is not overwritten', PATIENT, async () => {
  const { store, scrub } = await largeFile()
  const other = connect(store.file)
  onTestFinished(() => other.close())
  other.pragma('busy_timeout = 30000')
  const scrubbing = scrub()
  await setImmediate()
  const giveUpAt = Date.now() + 30_000
  while (sizeOf(draftOf(store.file)) === 0 && Date.now() < giveUpAt);
  other.exec("INSERT INTO local_settings VALUES ('meanwhile', '1')")
  await scrubbing
  expect(store.get("SELECT 1 FROM local_settings WHERE key = 'meanwhile'")).toBeDefined()
})

test('checkpoints resume after two pauses that overlap', async () => {
  const { store } = (await startKiosk()).parts
  const before = store.get('PRAGMA wal_autocheckpoint')
  for (const resume of [store.pauseCheckpoints(), store.pauseCheckpoints()]) resume()
  expect(store.get('PRAGMA wal_autocheckpoint')).toEqual(before)
})
