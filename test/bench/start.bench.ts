import assert from 'node:assert/strict'
import { forkBuiltServer, issueMany, percentile, report, usageOf, withServer } from './harness.ts'

const STARTS = 7

await withServer(async ({ event, data, stop }) => {
  await issueMany(event, 100)
  await stop()
  const [times, memory] = [[], []]
  for (let count = 0; count < STARTS; count++) {
    const start = performance.now()
    const server = await forkBuiltServer(data)
    assert.ok((await fetch(`${server.url}/health`)).ok)
    times.push(performance.now() - start)
    memory.push((await usageOf(server)).rssMiB)
    await server.stop()
  }
  report('start to healthy', `median ${percentile(times, 0.5).toFixed(0)} ms`)
  report('memory after start', `${percentile(memory, 0.5).toFixed(0)} MiB`)
})
