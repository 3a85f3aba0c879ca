// BENCH_SHARE=0.1 runs a tenth of the starts, scans and revocations. The number of passes stays.
import assert from 'node:assert/strict'
import { randomInt } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { signedInApi } from '../support/api.ts'
import { fillVenue, keptVenue, withDatabase } from './full-venue.ts'
import { forkBuiltServer, percentile, report, usageOf } from './harness.ts'
import { sized } from './size.ts'

const ROUNDS = 9
const WARM_UP_ROUNDS = 2
const EACH_ROUND = { printed: sized(300), barcode: sized(300), revocation: sized(100) }
const STARTS = sized(5)
const CHECK_BEGUN_MS = 6000
/** In a second. */
const IDLE_CPU_MS = 15

const scan = async ({ api, event }, code) => {
  const verdict = await api.post(`/v1/locks/${event.lockId}/scans`, { code, scanId: crypto.randomUUID() })
  assert.equal(verdict.reason, 'ok')
}
const STEPS = {
  printed: (venue, { code }) => scan(venue, code),
  barcode: (venue, { barcode }) => scan(venue, barcode),
  revocation: ({ api }, { id }) => api.post(`/v1/passes/${id}/status`, { status: 'revoked' }),
}

/** Valid passes from all over the table, each once. Another process than the measured one reads their codes. */
async function pickPasses({ data, guests }) {
  const perRound = Object.values(EACH_ROUND).reduce((sum, count) => sum + count)
  const picked = new Map()
  withDatabase(data, (db) => {
    const find = db.prepare(`SELECT id, barcode FROM passes WHERE rowid = ?
      AND NOT EXISTS (SELECT 1 FROM pass_states WHERE (tenant, id) = (passes.tenant, passes.id))`)
    while (picked.size < perRound * (WARM_UP_ROUNDS + ROUNDS)) {
      const pass = find.get(1 + randomInt(guests))
      if (pass) picked.set(pass.id, pass)
    }
  })
  const passes = [...picked.values()]
  const queues = Object.fromEntries(
    Object.entries(EACH_ROUND).map(([name, count]) => [
      name,
      passes.splice(0, count * (WARM_UP_ROUNDS + ROUNDS)),
    ]),
  )
  const server = await forkBuiltServer(data)
  try {
    const api = await signedInApi(server.url)
    for (const pass of queues.printed) pass.code = (await api.get(`/v1/passes/${pass.id}`)).code
  } finally {
    await server.stop()
  }
  return queues
}

async function measureStarts({ data, guests }) {
  const [times, cpu] = [[], []]
  for (let count = 0; count < STARTS; count++) {
    const start = performance.now()
    const server = await forkBuiltServer(data)
    assert.ok((await fetch(`${server.url}/health`)).ok)
    times.push(performance.now() - start)
    cpu.push((await usageOf(server)).cpuMs)
    await server.stop()
  }
  const [ready, used] = [times, cpu].map((values) => percentile(values, 0.5).toFixed(0))
  report(`start with ${guests.toLocaleString('en')}`, `healthy in ${ready} ms, CPU ${used} ms`)
}

/** Soon after a start, a thread checks the whole database. That is no part of a scan's cost. */
async function measureIdle({ server, guests }) {
  const first = await usageOf(server)
  await sleep(CHECK_BEGUN_MS)
  let before
  let now = await usageOf(server)
  do {
    await sleep(1000)
    ;[before, now] = [now, await usageOf(server)]
  } while (now.cpuMs - before.cpuMs > IDLE_CPU_MS)
  const checked = `after ${(now.cpuMs - first.cpuMs).toFixed(0)} ms of CPU for the database's check`
  report(`idle with ${guests.toLocaleString('en')}`, `${now.rssMiB.toFixed(0)} MiB, ${checked}`)
}

async function cpuOfRound(venue, name) {
  const before = await usageOf(venue.server)
  for (const pass of venue.queues[name].splice(0, EACH_ROUND[name])) await STEPS[name](venue, pass)
  return ((await usageOf(venue.server)).cpuMs - before.cpuMs) / EACH_ROUND[name]
}

async function compare(venues) {
  const costs = Object.fromEntries(Object.keys(STEPS).map((name) => [name, [[], []]]))
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++)
    for (const name of Object.keys(STEPS))
      for (const nth of round % 2 ? [0, 1] : [1, 0]) {
        const cpuMs = await cpuOfRound(venues[nth], name)
        if (round >= 0) costs[name][nth].push(cpuMs)
      }
  for (const [name, [few, many]] of Object.entries(costs)) {
    const ratios = many.map((cpuMs, round) => cpuMs / few[round])
    const [small, large, ratio] = [few, many, ratios].map((values) => percentile(values, 0.5).toFixed(2))
    report(
      `at scale: ${name}`,
      `server CPU ${small} ms among 10,000, ${large} ms among 1,000,000: ${ratio} times`,
    )
  }
  report('at scale: memory after these', `${(await usageOf(venues[1].server)).rssMiB.toFixed(0)} MiB`)
}

const folder = mkdtempSync(join(tmpdir(), 'gatehouse-bench-'))
const venues = []
try {
  const small = await fillVenue(folder, 10_000)
  const large = await keptVenue(join(tmpdir(), 'gatehouse-bench-million'), 1_000_000, small)
  report('filled by SQL, and kept in', large.data)
  for (const venue of [small, large]) await measureStarts(venue)
  for (const venue of [small, large]) {
    venue.queues = await pickPasses(venue)
    venue.server = await forkBuiltServer(venue.data)
    venues.push(venue)
    venue.api = await signedInApi(venue.server.url)
    await venue.api.put('/v1/backups/schedule', { everyMinutes: 0, keep: 1 })
  }
  await Promise.all(venues.map(measureIdle))
  await compare(venues)
} finally {
  for (const { server } of venues) await server.stop()
  rmSync(folder, { recursive: true })
}
