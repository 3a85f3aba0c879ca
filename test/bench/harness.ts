import { on } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { newEvent, signedInApi } from '../support/api.ts'
import { forkServer } from '../support/server-process.ts'

export function forkBuiltServer(data, args = []) {
  return forkServer(data, {
    entry: 'dist/server/cli/main.js',
    args,
    execArgv: ['--import', './test/bench/probe.ts'],
  })
}

/** A probe answers under the question's name, since the server has messages of its own for its parent. */
export async function askProbe({ child }, question) {
  child.send(question)
  for await (const [message] of on(child, 'message')) if (question in message) return message[question]
}

export const usageOf = (server) => askProbe(server, 'usage')

/** Runs `work` against the built server, in a process and a data folder of its own. */
export async function withServer(work) {
  const data = mkdtempSync(join(tmpdir(), 'gatehouse-bench-'))
  const server = await forkBuiltServer(data)
  try {
    const api = await signedInApi(server.url)
    return await work({ ...server, data, api, event: await newEvent(api) })
  } finally {
    await server.stop()
    rmSync(data, { recursive: true, force: true })
  }
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1]
}

export function spread(times) {
  return `p50 ${percentile(times, 0.5).toFixed(1)} ms, p99 ${percentile(times, 0.99).toFixed(1)} ms`
}

export function report(name, figures) {
  console.log(`${name.padEnd(34)} ${figures}`)
}

/** One `step` after another. The first quarter warms the server up and is not counted. */
export async function measure(server, inputs, step) {
  const warmUp = Math.floor(inputs.length / 4)
  const results = []
  const times = []
  let before
  for (const [index, input] of inputs.entries()) {
    if (index === warmUp) before = await usageOf(server)
    const start = performance.now()
    results.push(await step(input))
    if (index >= warmUp) times.push(performance.now() - start)
  }
  const cpuMs = ((await usageOf(server)).cpuMs - before.cpuMs) / times.length
  return { results, cpuMs, summary: `server CPU ${cpuMs.toFixed(2)} ms; ${spread(times)}` }
}

export async function issueMany(event, count) {
  const passes = []
  for (let index = 0; index < count; index++) passes.push(await event.issue({ name: `Guest ${index}` }))
  return passes
}
