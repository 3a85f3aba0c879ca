import { setTimeout as sleep } from 'node:timers/promises'
import { meter, simulatedDoor } from './fleet-door.ts'
import { diskBytes, invite, query, until } from './fleet-venue.ts'
import { report, spread, usageOf } from './harness.ts'

const DOORS = 50
const RATE = 500
const [WARM_UP, SECONDS] = [2, 10]

const verdictsAt = (kiosk) => query(kiosk, 'SELECT count(*) FROM verdicts')[0]

/** Entries start on time whether or not earlier ones were answered, so a slow host cannot ease its own load. */
async function enterAtRate(doors, passIds, like) {
  const start = performance.now()
  const entries = []
  for (const [index, passId] of passIds.entries()) {
    const early = start + (index * 1000) / RATE - performance.now()
    if (early > 0) await sleep(early)
    entries.push(doors[index % DOORS].enter(passId, like))
  }
  return Promise.all(entries)
}

/** From a revocation at the real door until the last simulated one has it. */
async function revoke(real, doors, passId) {
  const start = performance.now()
  const holds = ({ entries }) =>
    entries.some(({ type, body }) => type !== 'verdict.given' && JSON.stringify(body).includes(passId))
  const heard = doors.map(
    (door) => new Promise((resolve) => (door.onBatches = (batches) => batches.some(holds) && resolve())),
  )
  await real.api.post(`/v1/passes/${passId}/status`, { status: 'revoked' })
  await Promise.all(heard)
  return performance.now() - start
}

/** Simulated doors against a real host, while one real door follows. The host has admitted someone already. */
export async function measureRush(host, real) {
  const like = JSON.parse(query(host, "SELECT body FROM journal WHERE type = 'verdict.given' LIMIT 1")[0])
  const passIds = query(
    host,
    'SELECT id FROM passes WHERE id NOT IN (SELECT pass_id FROM verdicts) ORDER BY random()',
  )
  const metered = await meter(host.url)
  const doors = []
  try {
    while (doors.length < DOORS)
      doors.push(await simulatedDoor(doors.length ? host.url : metered.url, await invite(host)))
    let expected = verdictsAt(host)
    async function rush(seconds) {
      const entries = await enterAtRate(doors, passIds.splice(0, seconds * RATE), like)
      expected += entries.length
      await until(() => [host, real].every((kiosk) => verdictsAt(kiosk) === expected), 20)
      return entries
    }
    const gauges = async () => ({
      hostMs: (await usageOf(host)).cpuMs,
      doorMs: (await usageOf(real)).cpuMs,
      disk: diskBytes(real),
      ...metered.bytes,
      at: performance.now(),
    })

    await rush(WARM_UP)
    const before = await gauges()
    async function revokeEachSecond() {
      const times = []
      for (const passId of passIds.splice(-(SECONDS - 2)))
        times.push((await Promise.all([revoke(real, doors, passId), sleep(1000)]))[0])
      return times
    }
    const [entries, revocations] = await Promise.all([rush(SECONDS), revokeEachSecond()])
    const after = await gauges()
    if (!entries.every(({ isFirst }) => isFirst))
      throw new Error('A pass that was never used had a precedent.')

    const each = (gauge) => (after[gauge] - before[gauge]) / entries.length
    const cpu = (gauge) =>
      `CPU ${each(gauge).toFixed(2)} ms an entry, ${((each(gauge) * RATE) / 10).toFixed(0)}% of a core`
    const times = entries.map(({ ms }) => ms)
    const late = times.filter((ms) => ms > 250).length
    const seconds = ((after.at - before.at) / 1000).toFixed(2)
    report(
      `${DOORS} doors, ${RATE} entries a second`,
      `${entries.length} offered in ${SECONDS} s, on both disks after ${seconds} s`,
    )
    report('  their claims', `${spread(times)}; ${late} over 250 ms`)
    report('  the host', cpu('hostMs'))
    report('  a real door that follows', cpu('doorMs'))
    report(
      '  bytes an entry',
      `${each('down').toFixed(0)} to each door, ${(each('up') * DOORS).toFixed(0)} from its own, ${each('disk').toFixed(0)} on disk`,
    )
    report(
      '  a revocation at all doors',
      `slowest of ${revocations.length}: ${Math.max(...revocations).toFixed(0)} ms`,
    )
  } finally {
    doors.forEach((door) => door.leave())
  }
}
