import { setTimeout as sleep } from 'node:timers/promises'
import { newEvent } from '../support/api.ts'
import { startNatsCluster } from '../support/nats.ts'
import { throttledLine } from '../support/throttle.ts'
import { importPasses, joinTo, query, together, until, withKiosks } from './fleet-venue.ts'
import { report, spread } from './harness.ts'

const MEGABITS = 10
const CODES = 800

/** Revokes at the importing kiosk and scans at a door, for as long as the import is on its way there. */
async function measure(label, desk, door, event, codes, guests) {
  const scan = (kiosk, code) => kiosk.api.post(`/v1/locks/${event.lockId}/scans`, { code })
  const [revocations, scans] = [[], []]
  let missed = 0
  const start = performance.now()
  const imported = importPasses(desk, event, guests)
  const [before] = query(door, 'SELECT max(rowid) FROM passes')
  while (query(door, 'SELECT max(rowid) FROM passes')[0] < before + guests) {
    await sleep(500)
    if (codes.length < 2) continue
    const code = codes.pop()
    const { id } = (await scan(desk, code)).pass
    if ((await scan(door, code)).decision === 'admit') missed++
    const scannedAt = performance.now()
    await scan(door, codes.pop())
    const revokedAt = performance.now()
    await desk.api.post(`/v1/passes/${id}/status`, { status: 'revoked' })
    await until(async () => (await door.api.get(`/v1/passes/${id}`)).status === 'revoked')
    scans.push(revokedAt - scannedAt)
    revocations.push(performance.now() - revokedAt)
  }
  await imported
  const seconds = ((performance.now() - start) / 1000).toFixed(0)
  report(
    label,
    `slowest of ${revocations.length}: ${Math.max(...revocations).toFixed(0)} ms; the import took ${seconds} s`,
  )
  report('  scans at the door meanwhile', `${spread(scans)}; ${missed} used passes admitted`)
}

/** Three kiosks share one line, to the host or to NATS. It is the only address that they tell each other. */
export async function measureLag(carrier, importer, guests) {
  const line = await throttledLine()
  const nats = carrier === 'nats' && (await startNatsCluster({ size: 1 }))
  async function work(kiosks) {
    const [host, door, third] = kiosks
    line.leadTo(host.url)
    const event = await newEvent(host.api)
    const codes = await importPasses(host, event, CODES)
    for (const kiosk of [door, third]) await joinTo(host, kiosk)
    if (nats) {
      line.leadTo(nats.url)
      await host.api.put('/v1/venue/nats', { url: line.url.replace('http', 'nats') })
      await together(kiosks, carrier)
      // The links that the joins made would carry on beside NATS.
      line.cut()
      await sleep(2000)
    }
    await together(kiosks, carrier)
    line.limit(MEGABITS)
    const label = `a revocation behind an import at ${importer}, ${MEGABITS} Mbit/s, ${carrier}`
    await measure(label, importer === 'the host' ? host : third, door, event, codes, guests)
  }
  try {
    await withKiosks(3, work, ['--public-url', line.url])
  } finally {
    line.close()
    if (nats) await nats.stop()
  }
}
