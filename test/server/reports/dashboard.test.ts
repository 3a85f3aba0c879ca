import { expect, test } from 'vitest'
import { DAY } from '../../../shared/base/clock.ts'
import { newEvent, signedInApi } from '../../support/api.ts'
import { listenTo, startKiosk } from '../../support/kiosk.ts'

async function start() {
  const kiosk = await startKiosk()
  const { api, event } = kiosk
  return {
    ...kiosk,
    dashboard: () => api.get(`/v1/events/${event.id}/dashboard`),
    setRules: (rules) => api.patch(`/v1/locks/${event.lockId}`, { rules }),
    addDoor: (name, rules) => api.post(`/v1/events/${event.id}/locks`, { name, rules }),
    checkIn: (pass, more = {}, lockId = event.lockId) =>
      api.post(`/v1/locks/${lockId}/check-ins`, { passId: pass.id, ...more }),
  }
}

test('an event that has not begun is all zeros, and an unknown one is not found', async () => {
  const { dashboard, api } = await start()
  expect(await dashboard()).toMatchObject({
    inside: 0,
    capacity: null,
    arrived: 0,
    expected: 0,
    arrivals: { buckets: [] },
    denials: [],
    doors: [{ state: 'open', screens: 0, admits: 0, exits: 0, denials: 0 }],
  })
  expect((await api.call('GET', '/v1/events/none/dashboard')).status).toBe(404)
})

test('an evening adds up, without looks, undone entries or other events', async () => {
  const kiosk = await start()
  const { api, event, dashboard, setRules, addDoor, checkIn, setStatus } = kiosk
  await setRules({ capacity: 3, reentry: true })
  const stage = await addDoor('Stage door', { area: 'Backstage', capacity: 5 })
  await addDoor('Late door', { opensAt: '2999-01-01T00:00' })
  const [stays, returns, leaves, looked, undone, revoked, held] = await Promise.all(
    Array.from({ length: 7 }, () => event.issue()),
  )
  const other = await newEvent(api)
  const stranger = await other.issue()
  await other.scan(stranger.code)
  await listenTo(kiosk, `/v1/locks/${event.lockId}/live`)

  await setStatus(revoked, 'revoked')
  await setStatus(held, 'suspended')
  await event.scan(looked.code, { look: true })
  await event.scan(revoked.code, { look: true })
  await api.post(`/v1/passes/${undone.id}/undo`, { verdictId: (await event.scan(undone.code)).id })
  for (const { code } of [stays, returns, leaves, stays, stays, revoked]) await event.scan(code)
  for (const { code } of [returns, leaves]) await event.scan(code, { direction: 'out' })
  await event.scan(returns.code)
  await setStatus(leaves, 'revoked')
  await checkIn(stranger, { override: 'Came on the wrong night' })
  await checkIn(stays, {}, stage.id)

  const figures = await dashboard()
  expect(figures).toMatchObject({
    inside: 3,
    capacity: 3,
    arrived: 4,
    expected: 6,
    innerAreas: [{ area: 'Backstage', inside: 1, capacity: 5 }],
    denials: [
      { reason: 'already_used', count: 2 },
      { reason: 'revoked', count: 1 },
    ],
    doors: [
      {
        name: 'Main door',
        state: 'full',
        screens: 1,
        admits: 5,
        exits: 2,
        denials: 3,
        lastScanAt: (await event.verdicts())[0].at,
      },
      { name: 'Stage door', state: 'open', screens: 0, admits: 1, denials: 0 },
      { name: 'Late door', state: 'closed', admits: 0 },
    ],
  })
  expect(figures.arrivals.buckets.reduce((sum, { count }) => sum + count, 0)).toBe(4)
})

test('guests of a door that was removed still count', async () => {
  const { api, event, dashboard, addDoor, checkIn } = await start()
  const side = await addDoor('Side door')
  await checkIn(await event.issue(), {}, side.id)
  await api.delete(`/v1/locks/${side.id}`)
  expect(await dashboard()).toMatchObject({ inside: 1, arrived: 1, doors: [{ admits: 0 }] })
})

test('with entries by the day, yesterday’s guests have arrived and are not inside', async () => {
  const { event, setRules, checkIn, advance, url } = await start()
  await setRules({ entriesPer: 'day' })
  await checkIn(await event.issue())
  advance(1.1 * DAY)
  const signedInAgain = await signedInApi(url)
  expect(await signedInAgain.get(`/v1/events/${event.id}/dashboard`)).toMatchObject({ inside: 0, arrived: 1 })
})
