import { expect, test, vi } from 'vitest'
import { allowedUrl, webUrl } from '../../../../renderer/wallet/protocol/addresses.ts'

test.each([
  ['http://kiosk.test', 'http://kiosk.test/x', true],
  ['http://kiosk.test', 'https://other.test', true],
  ['http://kiosk.test', 'http://192.168.1.9:8080', true],
  ['http://kiosk.test', 'http://[::1]:8080', true],
  ['http://kiosk.test', 'http://other.test', false],
  ['http://kiosk.test', 'http://10.0.0.1.other.test', false],
  ['http://kiosk.test', 'http://172.32.0.1', false],
  ['https://kiosk.test', 'http://192.168.1.9', false],
  ['https://kiosk.test', 'blob:https://kiosk.test/x', false],
  ['https://kiosk.test', 'javascript:1', false],
])('a wallet at %s may talk to %s: %s', (wallet, address, allowed) => {
  vi.stubGlobal('location', new URL(wallet))
  if (allowed) expect(allowedUrl(address).href).toBe(new URL(address).href)
  else expect(() => allowedUrl(address)).toThrow('foreign_link')
})

test('only a web address is followed', () => {
  const addresses = ['https://shop.test/', ' javascript:1', 'data:text/html,x', '/here', undefined]
  expect(addresses.flatMap((address) => webUrl(address)?.href ?? [])).toEqual(['https://shop.test/'])
})
