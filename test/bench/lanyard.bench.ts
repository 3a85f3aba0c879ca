// A much-used pass. Servers run in this process, so that the figures are the CPU time of all kiosks, without HTTP.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setImmediate as turn, setTimeout as sleep } from 'node:timers/promises'
import { startServer } from '../../server/app/start.ts'
import { CLIENT, newEvent, signedInApi } from '../support/api.ts'
import { percentile, report } from './harness.ts'

const ENTRIES = 20_000
const ROUNDS = 15
const SCANS_A_ROUND = 100

/** In microseconds. */
async function cpuOf(work) {
  const before = process.cpuUsage()
  await work()
  const { user, system } = process.cpuUsage(before)
  return user + system
}

async function withKiosks(count, rules, work) {
  const kiosks = []
  while (kiosks.length < count) {
    const data = mkdtempSync(join(tmpdir(), 'gatehouse-bench-'))
    const server = await startServer({ data, port: 0, client: CLIENT, log: () => undefined })
    kiosks.push({ ...server, data, api: await signedInApi(server.url) })
  }
  const event = await newEvent(kiosks[0].api)
  await kiosks[0].api.patch(`/v1/locks/${event.lockId}`, { rules })
  const staff = { tenant: 'main', kind: 'staff', id: 'staff', name: 'Staff', roles: [] }
  await work({
    kiosks,
    issue: () => kiosks[0].parts.passes.issue('main', event.id, { name: 'Crew' }),
    fill: ({ parts }, { id }, direction) =>
      parts.doorkeeper.checkIn(staff, event.lockId, { passId: id, direction }),
    async scan({ parts }, { code }, direction) {
      const { reason } = await parts.doorkeeper.scan('main', event.lockId, { code, direction })
      if (reason !== 'ok') throw new Error(`A scan was denied as ${reason}`)
    },
  })
  for (const { stop, data } of kiosks) {
    await stop()
    rmSync(data, { recursive: true })
  }
}

async function settled(kiosks) {
  const heads = ({ parts }) => JSON.stringify(Object.entries(parts.fleet.batches.heads()).sort())
  while (new Set(kiosks.map(heads)).size > 1) await sleep(20)
}

/** Rounds of fresh passes and of the lanyard take turns, so that both meet the same database and the same noise. */
function timeScans(name, count, rules) {
  return withKiosks(count, rules, async ({ kiosks, issue, fill, scan }) => {
    const [host] = kiosks
    const door = kiosks.at(-1)
    const ways = rules.reentry ? ['in', 'out'] : ['in']
    const lanyard = issue()
    for (let entry = 0; entry < ENTRIES; entry++) {
      for (const way of ways) await fill(host, lanyard, way)
      if (entry % 100 === 0) await turn()
    }
    const fresh = Array.from({ length: ROUNDS * SCANS_A_ROUND }, issue)
    if (door !== host) await door.api.post('/v1/venue/join', await host.api.post('/v1/venue/invitations'))
    await settled(kiosks)
    // Each code is read once beforehand, as the lanyard's has been.
    for (const { code } of fresh) await door.api.post('/v1/scan-tests', { code })
    const times = { fresh: [], used: [] }
    for (let round = 0; round < ROUNDS; round++) {
      for (const kind of ['fresh', 'used']) {
        const passes = kind === 'fresh' ? fresh.splice(0, SCANS_A_ROUND) : Array(SCANS_A_ROUND).fill(lanyard)
        const spent = await cpuOf(async () => {
          for (const pass of passes) for (const way of ways) await scan(door, pass, way)
          await settled(kiosks)
        })
        times[kind].push(spent / SCANS_A_ROUND / ways.length)
      }
    }
    const [first, last] = [percentile(times.fresh, 0.5), percentile(times.used, 0.5)]
    report(
      name,
      `fresh ${first.toFixed(0)} µs, after 20,000 entries ${last.toFixed(0)} µs, ${(last / first).toFixed(2)} times`,
    )
  })
}

/** Two doors that are apart each use all of a pass's entries, turn by turn. */
function timeMerge(entries) {
  return withKiosks(2, { entries }, async ({ kiosks, issue, fill }) => {
    for (const { parts } of kiosks) {
      parts.fleet.stop()
      for (const other of kiosks) parts.fleet.members.add(other.parts.fleet.identity.publicKeys())
    }
    const [one, other] = kiosks.map(({ parts }) => parts.fleet.batches)
    const carry = () => {
      while (other.take(one.after(other.wanted())).includes('merged'));
    }
    const lanyard = issue()
    carry()
    for (let entry = 0; entry < entries; entry++) for (const kiosk of kiosks) await fill(kiosk, lanyard, 'in')
    const spent = await cpuOf(carry)
    const { total } = await kiosks[1].api.get('/v1/anomalies')
    report(
      `merge of ${entries} and ${entries}`,
      `${(spent / 1000).toFixed(0)} ms, ${(spent / entries).toFixed(0)} µs an entry, ${total} disputes`,
    )
  })
}

const COUNTED = { entries: 1, entriesPer: 'day', reentry: true, capacity: 5000 }
await timeScans('lanyard, no limit', 1, { entries: null })
await timeScans('lanyard, in and out by the day', 1, COUNTED)
await timeScans('lanyard, through a claim', 2, COUNTED)
for (const entries of [400, 1600, 6400]) await timeMerge(entries)
