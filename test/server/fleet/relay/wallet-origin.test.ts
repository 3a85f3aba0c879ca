import { expect, test } from 'vitest'
import { Outage } from '../../../../server/fleet/relay/outage.ts'
import { eventually, idOf, join, settled } from '../../../support/fleet.ts'
import { startKiosk } from '../../../support/kiosk.ts'

test(
  "the wallet is at the first host's address until it is moved or removed",
  { timeout: 60_000 },
  async () => {
    const [a, b] = [await startKiosk(), await startKiosk()]
    await join(b, a)
    const originAtB = () => b.parts.walletOrigin()
    await eventually(async () => (await b.anonymous.get('/venue-addresses')).kiosks.sort()).toEqual(
      [a.url, b.url].sort(),
    )
    await settled(a, b)
    expect(new URL((await b.event.issue()).walletUrl).origin).toBe(a.url)

    await a.api.post(`/v1/venue/kiosks/${idOf(b)}/host`)
    await settled(a, b)
    expect(originAtB()).toBe(a.url)

    // These names are only put in links. Nothing calls them.
    b.parts.network.offerPublicUrl('certificate', 'https://b.test')
    expect(originAtB()).toBe('https://b.test')
    a.parts.network.offerPublicUrl('certificate', 'https://a.test')
    await eventually(originAtB).toBe('https://a.test')

    await a.api.put('/v1/venue/wallet-home', { kiosk: idOf(b) })
    await eventually(() => a.parts.walletOrigin()).toBe('https://b.test')
    await a.api.post(`/v1/venue/kiosks/${idOf(b)}/removal`, { passes: 'keep' })
    expect(a.parts.walletOrigin()).toBe('https://a.test')
  },
)

test('an outage neither begins with a blip nor ends with a moment of contact', () => {
  const outage = new Outage()
  const seconds = '++---++-----+++--+++++++++++'
  const shown = [...seconds].map((sign, second) => {
    outage.note(sign === '+', second * 1000)
    return outage.isOn ? 'x' : '.'
  })
  expect(shown.join('')).toBe('...........xxxxxxxxxxxxxxxx.')
})
