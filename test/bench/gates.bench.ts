// From an admit to its pulse. The clock starts when the scan is sent, which is before the commit.
import { once } from 'node:events'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { networkRelay, serialBoard } from '../server/gates/relays.ts'
import { hasSocat } from '../server/scanners/serial/pty.ts'
import { issueMany, report, spread, withServer } from './harness.ts'

const LIMIT_MS = 50
const ADMITS = 100
/** Longer than the rest between two pulses. */
const NEXT_GUEST_MS = 200

async function time(name, { api, event }, relay, nextCommand) {
  const { id } = await api.post('/v1/gates', { name, relay, pulseMs: 50 })
  const times = []
  for (const { code } of await issueMany(event, ADMITS)) {
    const start = performance.now()
    const pulsed = nextCommand()
      .then(() => times.push(performance.now() - start))
      .then(nextCommand)
    await Promise.all([event.scan(code), pulsed])
    await setTimeout(NEXT_GUEST_MS)
  }
  await api.delete(`/v1/gates/${id}`)
  const worst = Math.max(...times)
  report(
    `Scan sent to pulse, ${name}`,
    `${spread(times)}, worst ${worst.toFixed(1)} ms (limit ${LIMIT_MS} ms)`,
  )
  if (worst > LIMIT_MS) process.exitCode = 1
}

await withServer(async (server) => {
  // A first scan is slow before its commit. These meet no gate, so the first pulse is still timed.
  for (const { code } of await issueMany(server.event, 10)) await server.event.scan(code)
  const soon = () => ({ signal: AbortSignal.timeout(5000) })
  const far = await networkRelay()
  await time('URL', server, far.relay, () => once(far.server, 'request', soon())).finally(far.close)
  if (!hasSocat) return report('Scan sent to pulse, serial', 'needs socat')
  const path = join(server.data, 'relay')
  const board = await serialBoard(path)
  await time('serial', server, { kind: 'lcus', path }, () => once(board.output, 'data', soon())).finally(
    board.unplug,
  )
})
