import { expect, test } from 'vitest'
import { lanAddress } from '../../../server/network/lan-address.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { setUp } from '../../support/venue.ts'

// A second loopback address stands in for the venue's network.
const LAN = '127.0.0.2'
const answersOnLan = ({ url }) =>
  fetch(`${url.replace('127.0.0.1', LAN)}/health`).then(
    () => true,
    () => false,
  )

test('the phone switch opens the port to the network, lasts, and closes it again', async () => {
  const first = await startKiosk({ lanAddress: () => LAN })
  expect(await answersOnLan(first)).toBe(false)
  await setUp(first, { phoneAccess: true })
  expect(await answersOnLan(first)).toBe(true)
  expect(new URL((await first.event.challenge()).uri).hostname).toBe(LAN)

  await first.stop()
  const second = await startKiosk({ data: first.data, lanAddress: () => LAN })
  expect(await answersOnLan(second)).toBe(true)
  expect(await second.api.patch('/v1/venue', { phoneAccess: false })).toMatchObject({
    phoneAccess: false,
    publicUrl: second.url,
  })
  await expect.poll(() => answersOnLan(second)).toBe(false)
})

test('--host overrules the switch', async () => {
  const kiosk = await startKiosk({ host: '127.0.0.1' })
  expect(await kiosk.api.patch('/v1/venue', { phoneAccess: true })).toMatchObject({
    phoneAccess: false,
    phoneAccessFixed: true,
  })
  expect(await answersOnLan(kiosk)).toBe(false)
})

test('staff are told why phones cannot reach the address', async () => {
  const problem = async ({ api }) => (await api.get('/v1/venue/reachability')).problem
  const plain = await startKiosk()
  expect(await problem(plain)).toBe('this_machine_only')
  expect(await problem(await startKiosk({ host: '0.0.0.0', lanAddress: () => undefined }))).toBe('no_network')

  let leadsTo = plain.url
  const publicUrl = 'http://door.test'
  const proxied = await startKiosk({
    publicUrl,
    fetch: (url, init) => fetch(url.replace(publicUrl, leadsTo), init),
  })
  expect(await problem(proxied)).toBe('no_answer')
  leadsTo = proxied.url
  expect(await problem(proxied)).toBeUndefined()
})

test("the room's network is preferred to a container's, a VPN's and a self-assigned address", () => {
  const on = (address) => [{ family: 'IPv4', internal: false, address }]
  const useless = { docker0: on('172.17.0.1'), utun3: on('10.8.0.2'), eth0: on('169.254.3.4') }
  expect(lanAddress(useless)).toBeUndefined()
  expect(lanAddress({ ...useless, eth1: on('203.0.113.9'), wlan0: on('192.168.1.20') })).toBe('192.168.1.20')
})
