import { randomBytes } from 'node:crypto'
import { type AnswerOf, type Arguments, callOf } from '../../shared/api/call.ts'
import type { RouteName } from '../../shared/api/index.ts'
import { type Clock, DAY, HOUR, MINUTE } from '../../shared/base/clock.ts'
import { type RunningServer, startServer } from '../app/start.ts'
import { ARRIVED, BALCONY, EXPECTED, GUESTS, INSIDE, PROMOTER, REVOKED } from './guests.ts'

const DOORS_OPEN_FOR = 90 * MINUTE

/** Goes through set-up and an evening by the API. `setBack` puts the server's clock that far into the past. */
async function playEvening(
  server: RunningServer,
  password: string,
  start: number,
  setBack: (ms: number) => void,
): Promise<void> {
  let token = ''
  async function call<Name extends RouteName>(
    name: Name,
    ...input: Arguments<Name>
  ): Promise<AnswerOf<Name>> {
    const { method, path, body } = callOf(name, ...input)
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' }
    const response = await fetch(server.url + path, { method, headers, body: JSON.stringify(body) })
    if (!response.ok) throw new Error(`${name} answered ${response.status}: ${await response.text()}`)
    return response.json()
  }

  const link = new URLSearchParams(new URL(server.newLink()).hash.slice(1)).get('link') ?? ''
  token = (await call('POST /auth/link', { body: { token: link } })).token
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions()
  const after = (ms: number): string => new Date(start + ms).toISOString()
  const { admin, event } = await call('POST /v1/setup', {
    body: { venueName: 'Example Hall', eventName: 'Demo Night', password, timeZone, phoneAccess: false },
  })
  token = admin.token
  for (const role of ['desk', 'door'] as const)
    await call('POST /v1/staff', { body: { name: role, role, password } })

  await call('PATCH /v1/events/:id', {
    id: event.id,
    body: {
      startsAt: after(0),
      endsAt: after(6 * HOUR),
      place: 'Ballroom',
      shownFields: { Company: ['verdict', 'badge'] },
    },
  })
  await call('PUT /v1/events/:id/lists/:name', {
    id: event.id,
    name: PROMOTER,
    body: { quota: 20, until: after(4 * HOUR) },
  })
  await call('PATCH /v1/locks/:id', { id: event.lockId, body: { rules: { capacity: 80, reentry: true } } })
  const balcony = await call('POST /v1/events/:id/locks', {
    id: event.id,
    body: { name: 'Balcony door', rules: { tiers: [BALCONY], capacity: 80, reentry: true } },
  })
  const prices = [
    { name: 'Standard', amount: 1500 },
    { name: 'Reduced', amount: 1000 },
  ]
  await call('PUT /v1/events/:id/prices', {
    id: event.id,
    body: { currency: 'EUR', doorMaySell: true, prices },
  })
  await call('POST /v1/watchlist', {
    body: { name: 'Barry Barred', note: 'A made-up entry. Add a guest of this name to try it.' },
  })
  await call('POST /v1/events/:id/copies', { id: event.id, body: { startsAt: after(7 * DAY) } })
  for (const guest of GUESTS) {
    const { id } = await call('POST /v1/events/:id/passes', { id: event.id, body: guest })
    if (guest === REVOKED) await call('POST /v1/passes/:id/status', { id, body: { status: 'revoked' } })
  }

  const scans = ARRIVED.map(({ barcode, tier }) => ({
    code: barcode,
    id: tier === BALCONY ? balcony.id : event.lockId,
  }))
  const turnedAway = [
    { code: REVOKED.barcode, id: event.lockId },
    { code: INSIDE.barcode, id: event.lockId },
    { code: EXPECTED.barcode, id: balcony.id },
  ]
  const evening = scans.toSpliced(-2, 0, ...turnedAway)
  for (const [index, { id, code }] of evening.entries()) {
    // Arrivals are thickest halfway through, and the last one is recent.
    setBack((DOORS_OPEN_FOR * Math.acos((2 * (index + 1)) / evening.length - 1)) / Math.PI)
    await call('POST /v1/locks/:id/scans', { id, body: { code } })
  }
}

/**
 * Fills an empty data folder with a made-up venue whose doors opened an hour and a half ago. Gives the password of its
 * accounts `admin`, `desk` and `door`. That is new each time, because a visitor may let the network in.
 */
export async function seedVenue(data: string, clock: Clock = Date.now): Promise<string> {
  const password = randomBytes(6).toString('hex')
  let behind = DOORS_OPEN_FOR
  const server = await startServer({
    data,
    port: 0,
    log: console.error,
    usbScanners: false,
    clock: () => clock() - behind,
  })
  const start = Math.floor((clock() - behind) / (30 * MINUTE)) * 30 * MINUTE
  await playEvening(server, password, start, (ms) => (behind = Math.round(ms))).finally(server.stop)
  return password
}
