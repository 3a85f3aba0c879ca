import { DAY } from '../../shared/base/clock.ts'
import { newEvent } from '../support/api.ts'
import { measure, report, withServer } from './harness.ts'

const SERIES = 5
const WEEKS = 100
const day = (fromToday) => new Date(Date.now() + fromToday * DAY).toISOString().slice(0, 10)

// 500 events with two doors each, four in five of them past.
await withServer(async (server) => {
  const { api } = server
  let lockId
  for (let series = 0; series < SERIES; series++) {
    const first = series - 80 * 7
    const event = await newEvent(api, { startsAt: `${day(first)}T20:00`, endsAt: `${day(first)}T23:00` })
    lockId = (await api.post(`/v1/events/${event.id}/locks`, { name: 'VIP' })).id
    const start = performance.now()
    await api.post(`/v1/events/${event.id}/repeats`, { until: day(first + (WEEKS - 1) * 7) })
    if (series === SERIES - 1)
      report(`repeat for ${WEEKS} weeks`, `${(performance.now() - start).toFixed(0)} ms`)
  }
  for (const [name, path] of Object.entries({
    'current door': `/v1/current-door?lockId=${lockId}`,
    'door picker': '/v1/nearby-doors',
    'a page of past events': '/v1/events?when=past&limit=20',
    'search of events': '/v1/events?q=ball&limit=20',
    'issuer metadata': '/.well-known/openid-credential-issuer/main',
    metrics: '/metrics',
    'every door': '/v1/locks',
  })) {
    const { results, summary } = await measure(server, Array(80).fill(path), (one) => api.call('GET', one))
    report(`500 events: ${name}`, `${summary}; ${(results[0].bytes.length / 1000).toFixed(1)} kB`)
  }
})
