import { expect, test } from 'vitest'
import { isKioskPage, isPermitted, isQuitKey, isReferencePage, isWalletPage } from '../../electron/policy.ts'

const server = { url: 'http://127.0.0.1:4680', publicUrl: 'http://door.test:4680' }

test.each([
  ['http://127.0.0.1:4680/kiosk#link=x', 'kiosk'],
  ['http://127.0.0.1:4680/wallets', 'kiosk'],
  ['http://127.0.0.1:4680/wallet/../desk', 'kiosk'],
  ['http://127.0.0.1:4680/wallet', 'wallet'],
  ['http://127.0.0.1:4680/wallet/verify/authorize?client_id=x', 'wallet'],
  ['http://door.test:4680/wallet/receive', 'wallet'],
  ['http://door.test:4680/kiosk', 'none'],
  ['http://door.test:4680/wallet/%2e%2e/desk', 'none'],
  ['http://door.test.other.test:4680/wallet/', 'none'],
  ['http://127.0.0.1:4680@other.test/wallet/', 'none'],
  ['http://user@127.0.0.1:4680/kiosk', 'none'],
  ['http://127.0.0.1:4681/kiosk', 'none'],
  ['https://127.0.0.1:4680/kiosk', 'none'],
  ['blob:http://127.0.0.1:4680/1', 'none'],
  ['file:///wallet/', 'none'],
  ['openid4vp://?client_id=x', 'none'],
  ['about:blank', 'none'],
  ['', 'none'],
])('%s shows in window: %s', (url, window) => {
  expect([isKioskPage(url, server), isWalletPage(url, server)]).toEqual([
    window === 'kiosk',
    window === 'wallet',
  ])
  expect([isKioskPage(url, undefined), isWalletPage(url, undefined)]).toEqual([false, false])
})

test('the wallet may sit under the path of a public URL', () => {
  const proxied = { ...server, publicUrl: 'https://venue.test/door' }
  expect(isWalletPage('https://venue.test/door/wallet/', proxied)).toBe(true)
  expect(isWalletPage('https://venue.test/wallet/', proxied)).toBe(false)
})

test.each([
  ['http://door.test:4680/login-example#key=x', true],
  ['http://door.test:4680/login-example.js', true],
  ['http://127.0.0.1:4680/api', true],
  ['http://127.0.0.1:4680/api-json', true],
  ['http://127.0.0.1:4680/manual/first-event.html#1-set-up', true],
  ['http://127.0.0.1:4680/api/../admin', false],
  ['http://127.0.0.1:4680/desk', false],
  ['http://other.test/login-example', false],
])('whether %s may open as a reference page', (url, expected) => {
  expect(isReferencePage(url, server)).toBe(expected)
})

test('only the kiosk gets permissions, and only the listed ones', () => {
  expect(isPermitted('media', server.url, server)).toBe(true)
  expect(isPermitted('media', server.publicUrl, server)).toBe(false)
  expect(isPermitted('media', `${server.url}/wallet/`, server)).toBe(false)
  expect(isPermitted('openExternal', server.url, server)).toBe(false)
})

test("a scanner's Q is no request to quit", () => {
  const typed = { type: 'keyDown', key: 'Q', control: false, meta: false }
  expect(isQuitKey(typed)).toBe(false)
  expect(isQuitKey({ ...typed, control: true })).toBe(true)
  expect(isQuitKey({ ...typed, meta: true })).toBe(true)
  expect(isQuitKey({ ...typed, meta: true, type: 'keyUp' })).toBe(false)
})
