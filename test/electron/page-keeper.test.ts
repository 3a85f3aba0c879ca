import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { PageKeeper } from '../../electron/page-keeper.ts'

let loads, page
beforeEach(() => {
  vi.useFakeTimers()
  loads = []
  page = new PageKeeper((url) => loads.push(url))
  page.serverReady('/setup#link=1')
})
afterEach(() => vi.useRealTimers())

test('a restart of the server leaves a showing page alone', () => {
  page.shown('/setup#link=1')
  page.serverReady('/setup#link=2')
  expect(loads).toEqual(['/setup#link=1'])
})

test('a failed load is tried again, with its unspent link', () => {
  page.lost()
  vi.runAllTimers()
  expect(loads).toEqual(['/setup#link=1', '/setup#link=1'])
})

test('a restart of the server replaces a failed load with the new link', () => {
  page.lost()
  page.serverReady('/setup#link=2')
  vi.runAllTimers()
  expect(loads).toEqual(['/setup#link=1', '/setup#link=2'])
})

test('a crashed page comes back where it was, without the spent link', () => {
  page.shown('/kiosk?lock=a#link=1')
  page.lost()
  vi.runAllTimers()
  expect(loads).toEqual(['/setup#link=1', '/kiosk?lock=a'])
})
