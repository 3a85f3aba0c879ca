import { setTimeout as sleep } from 'node:timers/promises'
import { newEvent } from '../support/api.ts'
import { NATS_SERVER, startNatsCluster } from '../support/nats.ts'
import { measureLag } from './fleet-lag.ts'
import { measureRush } from './fleet-rush.ts'
import { diskBytes, importPasses, joinTo, query, together, until, withKiosks } from './fleet-venue.ts'
import { askProbe, report, spread, usageOf } from './harness.ts'

const SCANS = 1000
const REVOCATIONS = 30
const PASSES = 100_000

async function admit({ api }, { lockId }, code) {
  const start = performance.now()
  const verdict = await api.post(`/v1/locks/${lockId}/scans`, { code })
  if (verdict.reason !== 'ok') throw new Error(`A good pass got ${verdict.reason}.`)
  return { ms: performance.now() - start, passId: verdict.pass.id, alone: verdict.alone }
}

/** Scans at a door that is not the host, 5 ms apart. The first quarter warms up and is not counted. */
async function measureClaims(carrier, door, event, codes) {
  const scans = []
  for (const code of codes) scans.push(await sleep(5).then(() => admit(door, event, code)))
  const claims = await askProbe(door, 'claims')
  const counted = scans.slice(SCANS / 4)
  const alone = counted.filter(({ alone }) => alone).length
  const whole = spread(counted.map(({ ms }) => ms))
  report(
    `a claim, ${carrier}`,
    `${spread(claims.slice(-counted.length))}; the whole scan ${whole}; ${alone} alone`,
  )
  return scans.map(({ passId }) => passId)
}

/** From the request at one door until every other kiosk says so. */
async function measureRevocations(carrier, desk, others, passIds) {
  const times = []
  for (const id of passIds.slice(0, REVOCATIONS)) {
    const start = performance.now()
    await desk.api.post(`/v1/passes/${id}/status`, { status: 'revoked' })
    await Promise.all(
      others.map(({ api }) => until(async () => (await api.get(`/v1/passes/${id}`)).status === 'revoked')),
    )
    times.push(performance.now() - start)
  }
  report(`a revocation, ${carrier}`, `slowest of ${times.length}: ${Math.max(...times).toFixed(0)} ms`)
}

async function measureJoin(host, newcomer, event, codes) {
  const before = await Promise.all([newcomer, host].map(usageOf))
  const start = performance.now()
  let seconds
  const joined = joinTo(host, newcomer).finally(() => (seconds = (performance.now() - start) / 1000))
  const times = []
  while (!seconds) times.push((await Promise.all([admit(host, event, codes.pop()), sleep(50)]))[0].ms)
  await joined
  const after = await Promise.all([newcomer, host].map(usageOf))
  const [own, hosts] = after.map(({ cpuMs }, index) => ((cpuMs - before[index].cpuMs) / 1000).toFixed(1))
  const [passes] = query(newcomer, 'SELECT count(*) FROM passes')
  if (passes !== PASSES) throw new Error(`The newcomer has ${passes} passes.`)
  const size = `peak ${after[0].peakMiB.toFixed(0)} MiB, ${(diskBytes(newcomer) / PASSES).toFixed(0)} bytes a pass on disk`
  report('join with 100,000 passes', `${seconds.toFixed(1)} s (CPU ${own} s, the host's ${hosts} s), ${size}`)
  report('  scans at the host meanwhile', spread(times))
}

await withKiosks(3, async (kiosks) => {
  const [host, door, other] = kiosks
  const event = await newEvent(host.api)
  const codes = await importPasses(host, event, 2 * SCANS)
  for (const kiosk of [door, other]) await joinTo(host, kiosk)
  async function measureOn(carrier) {
    await together(kiosks, carrier)
    const passIds = await measureClaims(carrier, door, event, codes.splice(0, SCANS))
    await measureRevocations(carrier, door, [host, other], passIds)
  }
  await measureOn('host')
  if (!NATS_SERVER) return report('NATS', 'skipped: nats-server is not installed')
  const cluster = await startNatsCluster()
  try {
    await host.api.put('/v1/venue/nats', { url: cluster.url })
    await measureOn('nats')
  } finally {
    await cluster.stop()
  }
})

await withKiosks(2, async ([host, newcomer]) => {
  const event = await newEvent(host.api)
  await measureJoin(host, newcomer, event, await importPasses(host, event, PASSES))
  await measureRush(host, newcomer)
})

for (const carrier of NATS_SERVER ? ['host', 'nats'] : ['host'])
  for (const importer of ['the host', 'a third kiosk']) await measureLag(carrier, importer, PASSES)
