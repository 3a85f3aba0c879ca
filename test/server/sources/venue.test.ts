import { expect, test } from 'vitest'
import { paceOf } from '../../../server/sources/pace.ts'
import { EVERY_MS } from '../../../server/sources/poller.ts'
import { newEvent } from '../../support/api.ts'
import { eventually, settled, startVenue } from '../../support/fleet.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { pretixShop } from '../../support/pretix.ts'
import { connect } from './connect.ts'

const names = async (source) => (await source.guests()).map(({ name }) => name)

test('sales arrive by the clock, and at once after an unknown code, without a verdict waiting for the shop', async () => {
  const [kiosk, shop] = await Promise.all([startKiosk(), pretixShop()])
  const source = await connect(kiosk, shop.settings, { live: true })
  await eventually(async () => (await source.view()).syncedAt).toBeDefined()
  shop.sell([{ attendee_name: 'Ada King' }])
  kiosk.advance(EVERY_MS.live)
  await eventually(() => names(source)).toEqual(['Ada King'])
  await source.sync()

  const held = Promise.withResolvers()
  const [late, asked] = [shop.sell(), shop.requests.length]
  shop.instead = () => held.promise
  for (let scan = 0; scan < 10; scan++)
    expect((await kiosk.event.scan(`UNKNOWN-${scan}`)).reason).toBe('unknown_code')
  await eventually(() => shop.requests.length).toBe(asked + 1)
  held.resolve(undefined)
  await eventually(() => names(source)).toHaveLength(2)
  expect((await kiosk.event.scan(late.secret)).reason).toBe('ok')
})

test('an event is followed closely around its night, also for the events that admit its passes', async () => {
  const { api, parts } = await startKiosk()
  const { id } = await newEvent(api, { startsAt: '2099-03-05T20:00Z', endsAt: '2099-03-05T23:00Z' })
  const at = (time) =>
    paceOf({ events: parts.events, clock: () => Date.parse(`2099-03-${time}:00Z`) }, 'main', id)
  expect(['04T20', '05T15', '06T00', '06T12', '08T20'].map(at)).toEqual([
    'slow',
    'live',
    'live',
    'slow',
    'over',
  ])
  await newEvent(api, { startsAt: '2099-03-08T20:00Z', alsoAdmits: [id] })
  expect(at('08T20')).toBe('live')
})

test('one computer reads for the venue, and another takes over', { timeout: 60_000 }, async () => {
  const [[host, other], shop] = await Promise.all([startVenue(), pretixShop()])
  const hasCursor = ({ parts }) =>
    !!parts.store.get("SELECT 1 FROM local_settings WHERE key = 'sources/main' AND value LIKE '%cursor%'")
  shop.sell()
  const source = await connect({ ...other, event: host.event }, shop.settings, { live: true })
  expect((await source.sync()).syncedAt).toBeDefined()
  expect(await source.guests()).toHaveLength(1)

  const queued = shop.sell()
  expect((await other.door.scan(queued.secret)).reason).toBe('unknown_code')
  await eventually(() => source.guests()).toHaveLength(2)
  expect([host, other].map(hasCursor)).toEqual([true, false])

  shop.instead = () => ({ status: 500 })
  expect((await source.attempt()).body.cause).toBe('shop_error')
  shop.instead = undefined

  await settled(host, other)
  await host.stop()
  shop.sell()
  other.advance(EVERY_MS.live)
  await eventually(() => source.guests()).toHaveLength(3)
  await eventually(async () => (await source.view()).failure).toBeUndefined()
})
