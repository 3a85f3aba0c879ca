import { expect, test } from 'vitest'
import { DAY, SECOND } from '../../../shared/base/clock.ts'
import { eventually, idOf, partition, settled, startVenue } from '../../support/fleet.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { receive, rotatingCode } from '../../support/plain-wallet.ts'

/** Whether a door takes a code that is dated this many seconds ago by the phone's clock. */
async function guestOf({ event }, phoneClock = Date.now) {
  const held = await receive((await event.issue()).offerUri)
  return async (door, age, more = {}) => {
    const code = await rotatingCode(held, phoneClock() - age * SECOND)
    const { reason } = await door.scan(code, { look: true, ...more })
    expect(['ok', 'stale_code']).toContain(reason)
    return reason === 'ok'
  }
}

test('a code gets in for 30 s after its date, and a phone may be ahead', async () => {
  const kiosk = await startKiosk()
  const takes = await guestOf(kiosk)
  const ages = [42, 31, 22, 0, -45, -60]
  expect(await Promise.all(ages.map((age) => takes(kiosk.event, age)))).toEqual([
    false,
    false,
    true,
    true,
    true,
    false,
  ])
})

test("a slow scanner's typing does not age a code, and does not save a screenshot", async () => {
  const kiosk = await startKiosk()
  const takes = await guestOf(kiosk)
  const reader = { name: 'keyboard', tookMs: 32_000 }
  expect(await takes(kiosk.event, 32 + 22, { reader })).toBe(true)
  expect(await takes(kiosk.event, 32 + 31, { reader })).toBe(false)
  const code = await rotatingCode(await receive((await kiosk.event.issue()).offerUri), Date.now() - 50_000)
  expect((await kiosk.api.post('/v1/scan-tests', { code, reader })).fault).toBeUndefined()
})

test("every door judges by the clock of the wallet's kiosk", { timeout: 90_000 }, async () => {
  const [host, home, door] = await startVenue(3)
  const takes = await guestOf(host, home.clock)
  await host.api.put('/v1/venue/wallet-home', { kiosk: idOf(home) })
  await settled(host, home, door)
  // The door hears of that kiosk only through the host.
  for (const off of [90 * SECOND, -600 * SECOND]) {
    door.advance(off)
    await eventually(() => takes(door.door, 20)).toBe(true)
    await eventually(() => takes(door.door, 42)).toBe(false)
    door.advance(-off)
    home.advance(-off)
    for (const at of [host, door]) await eventually(() => takes(at.door, 20)).toBe(true)
    home.advance(off)
  }
})

test('a door that has long been out of contact allows for drift', { timeout: 60_000 }, async () => {
  const [host, door] = await startVenue(2)
  const takes = await guestOf(host, door.clock)
  await settled(host, door)
  await eventually(() => takes(door.door, 42)).toBe(false)
  await partition([host, door])
  door.advance(20 * DAY)
  const { codeReader } = door.parts
  const alone = { scan: (code) => ({ reason: codeReader.read('main', { code }).fault ?? 'ok' }) }
  expect([await takes(alone, 55), await takes(alone, 66)]).toEqual([true, false])
})
