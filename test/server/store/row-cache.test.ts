import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { Journal } from '../../../server/store/journal.ts'
import { LocalSetting } from '../../../server/store/local-setting.ts'
import { openStore } from '../../../server/store/open.ts'
import { Records } from '../../../server/store/records.ts'

const folder = mkdtempSync(join(tmpdir(), 'gatehouse-rows-'))
const store = openStore(folder)

afterAll(() => {
  store.close()
  rmSync(folder, { recursive: true })
})

test('a cached row follows every write, whoever makes it', () => {
  const setting = new LocalSetting(store, 'written')
  expect(setting.get()).toBeUndefined()
  for (const value of [1, 2]) {
    new LocalSetting(store, 'written').set(value)
    expect(setting.get()).toBe(value)
  }
  store.transaction(() => store.all("DELETE FROM local_settings WHERE key = 'written' RETURNING key"))
  expect(setting.get()).toBeUndefined()
})

test('what was read in work that is undone is forgotten', () => {
  const setting = new LocalSetting(store, 'undone')
  setting.set('kept')
  const failing = () => {
    setting.set('lost')
    throw new Error(setting.get())
  }
  expect(() => store.transaction(failing)).toThrow('lost')
  expect(setting.get()).toBe('kept')
  expect(store.transaction(() => [store.attempt(failing), setting.get()])).toEqual([false, 'kept'])
})

test('a change to what was read does not reach the next reader', () => {
  const setting = new LocalSetting(store, 'list')
  setting.set([1])
  setting.get().push(2)
  expect(setting.get()).toEqual([1])
})

test('a shared record cannot be changed, and follows a save, a rollback and a removal', () => {
  const doors = new Records({ store, journal: new Journal(store, Date.now) }, 'door')
  const read = () => doors.getShared('main', 'north')
  const save = (tiers) => doors.save('main', { id: 'north', rules: { tiers } })
  save(['VIP'])
  expect(() => read().rules.tiers.push('Crew')).toThrow(TypeError)
  save(['Press'])
  const failing = () => {
    save(['Lost'])
    throw new Error(read().rules.tiers[0])
  }
  expect(() => store.transaction(failing)).toThrow('Lost')
  expect(read().rules.tiers).toEqual(['Press'])
  doors.remove('main', 'north')
  expect(read).toThrow('door')
})
