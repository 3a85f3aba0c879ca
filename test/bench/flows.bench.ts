// The product and the baseline take turns, round by round. BENCH_ROUNDS and BENCH_FLOWS make a shorter run.
import assert from 'node:assert/strict'
import { present, receive } from '../support/plain-wallet.ts'
import { withBaseline } from './baseline.ts'
import { report, spread, usageOf, withServer } from './harness.ts'

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5)
const FLOWS = Number(process.env.BENCH_FLOWS ?? 150)
const SCANS = 2 * FLOWS
const WARM_UP_FLOWS = 4 * FLOWS
const LANES = 20

/** For work that is not measured: many at a time. */
async function repeat(count, step) {
  const results = []
  while (results.length < count)
    results.push(
      ...(await Promise.all(Array.from({ length: Math.min(LANES, count - results.length) }, step))),
    )
  return results
}

function warmUp({ event }) {
  return repeat(WARM_UP_FLOWS, async () => {
    const { offerUri, code } = await event.issue()
    await present(await receive(offerUri), await event.challenge())
    await event.scan(code)
  })
}

async function timed(server, inputs, step) {
  const results = []
  const times = []
  const before = await usageOf(server)
  for (const input of inputs) {
    const start = performance.now()
    results.push(await step(input))
    times.push(performance.now() - start)
  }
  return { results, times, cpuMs: ((await usageOf(server)).cpuMs - before.cpuMs) / inputs.length }
}

/** Each flow on one server and then on the other, so that both meet the same load on the machine. */
async function round(servers) {
  const onEach = async (work) => {
    const measured = new Map()
    for (const server of servers) measured.set(server, await work(server, server.event))
    return measured
  }
  const issue = await onEach((server, event) =>
    timed(server, Array(FLOWS).fill(), async () => receive((await event.issue()).offerUri)),
  )
  const presentation = await onEach((server, event) =>
    timed(server, issue.get(server).results, async (held) =>
      assert.equal((await present(held, await event.challenge())).status, 200),
    ),
  )
  const scan = await onEach(async (server, event) =>
    timed(server, await repeat(SCANS, () => event.issue()), async ({ code }) =>
      assert.equal((await event.scan(code)).reason, 'ok'),
    ),
  )
  return { 'issue (pass to wallet)': issue, 'present (challenge to admit)': presentation, scan }
}

function summary(ours, bare) {
  const mean = (rounds) => rounds.reduce((sum, { cpuMs }) => sum + cpuMs, 0) / rounds.length
  const ratios = ours.map(({ cpuMs }, index) => cpuMs / bare[index].cpuMs)
  const range = [Math.min(...ratios), Math.max(...ratios)].map((ratio) => ratio.toFixed(2)).join(' to ')
  return (
    `server CPU ${mean(ours).toFixed(2)} ms, baseline ${mean(bare).toFixed(2)} ms: ` +
    `${(mean(ours) / mean(bare)).toFixed(2)} times (rounds ${range}); ${spread(ours.flatMap(({ times }) => times))}`
  )
}

for (const count of [ROUNDS, FLOWS])
  assert(Number.isInteger(count) && count > 0, 'BENCH_ROUNDS and BENCH_FLOWS must be whole numbers above 0')
await withServer((product) =>
  withBaseline(async (baseline) => {
    await Promise.all([product, baseline].map(warmUp))
    const rounds = []
    while (rounds.length < ROUNDS)
      rounds.push(await round(rounds.length % 2 ? [product, baseline] : [baseline, product]))
    for (const flow of Object.keys(rounds[0])) {
      const on = (server) => rounds.map((measured) => measured[flow].get(server))
      report(flow, summary(on(product), on(baseline)))
    }
    report('memory after these flows', `${(await usageOf(product)).rssMiB.toFixed(0)} MiB`)
  }),
)
