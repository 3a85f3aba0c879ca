// A week at one door, as fast as server and page take it. BENCH_SHARE=0.1 runs a tenth.
import assert from 'node:assert/strict'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { signedInApi } from '../support/api.ts'
import { forkServer } from '../support/server-process.ts'
import { barcodeOf, fillVenue } from './full-venue.ts'
import { askProbe, report } from './harness.ts'
import { typeAndWaitForPaint, withKioskScreen } from './paint.ts'
import { sized } from './size.ts'

const CHECKPOINTS = 5
const ROTATIONS_TO_A_CHECKPOINT = sized(40_000 / CHECKPOINTS)
const ROTATIONS = CHECKPOINTS * ROTATIONS_TO_A_CHECKPOINT
const SCANS_TO_A_ROTATION = 5
const ROTATE_EVERY = 15
/** In so many rotations, one guest's printed code is typed into the page, and one code is unknown. */
const VARIED_EVERY = 10
const SIGN_IN_EVERY = 1000

/** Runs in the page before its own scripts. `rotate` moves its clock on, and runs its quick timers until it has a new code. */
function hurryPage() {
  const [realNow, realFetch, realSetInterval, realClearInterval] = [
    Date.now,
    fetch,
    setInterval,
    clearInterval,
  ]
  const ticks = new Map()
  let [ahead, challenges] = [0, 0]
  Date.now = () => realNow() + ahead
  window.setInterval = (tick, ms) => {
    const timer = realSetInterval(tick, ms)
    if (ms < 1000) ticks.set(timer, tick)
    return timer
  }
  window.clearInterval = (timer) => (ticks.delete(timer), realClearInterval(timer))
  window.fetch = async (...request) => {
    const response = await realFetch(...request)
    if (response.ok && response.url.endsWith('/challenges')) challenges++
    return response
  }
  window.rotate = async (to) => {
    const [before, giveUpAt] = [challenges, performance.now() + 20_000]
    ahead = to
    while (challenges === before) {
      if (performance.now() > giveUpAt) throw new Error('The page asks for no new code')
      for (const tick of ticks.values()) tick()
      await new Promise((resolve) => setTimeout(resolve, 2))
    }
    return document.querySelector('[data-verdict-id]')?.dataset.verdictId
  }
}

async function weigh(door, devTools) {
  const server = await askProbe(door, 'heap')
  // The second collection takes what the first one's finalizers let go.
  for (let count = 0; count < 2; count++) await devTools.send('HeapProfiler.collectGarbage')
  const { usedSize } = await devTools.send('Runtime.getHeapUsage')
  const { nodes, jsEventListeners } = await devTools.send('Memory.getDOMCounters')
  return (
    `server heap ${server.heapMiB.toFixed(1)} MiB, resident ${server.rssMiB.toFixed(0)} MiB; ` +
    `page heap ${(usedSize / 2 ** 20).toFixed(1)} MiB, ${nodes} nodes, ${jsEventListeners} listeners`
  )
}

async function runWeek(server, page) {
  const { id, lockId } = server.event
  const devTools = await page.context().newCDPSession(page)
  let api
  let guest = 0
  const scan = (code) => api.post(`/v1/locks/${lockId}/scans`, { code })

  for (let rotation = 1; rotation <= ROTATIONS; rotation++) {
    if (rotation % SIGN_IN_EVERY === 1) api = await signedInApi(server.url)
    let scans = SCANS_TO_A_ROTATION
    if (rotation % VARIED_EVERY === 1) {
      const { code } = await api.post(`/v1/events/${id}/passes`, { name: `Walk-in ${rotation}` })
      assert.equal((await page.evaluate(typeAndWaitForPaint, code)).decision, 'admit')
      assert.equal((await scan(`unknown${rotation}`)).decision, 'deny')
      scans -= 2
    }
    let verdict
    for (; scans > 0; scans--) assert.equal((verdict = await scan(barcodeOf(guest++))).reason, 'ok')
    const ahead = rotation * ROTATE_EVERY * 1000
    server.child.send({ ahead })
    await page.evaluate((to) => window.rotate(to), ahead)

    if (rotation % ROTATIONS_TO_A_CHECKPOINT > 0) continue
    await page.waitForFunction(
      (shown) => !!document.querySelector(`[data-verdict-id="${shown}"]`),
      verdict.id,
    )
    report(`${rotation * SCANS_TO_A_ROTATION} scans, ${rotation} codes`, await weigh(server, devTools))
  }
}

const data = mkdtempSync(join(tmpdir(), 'gatehouse-bench-'))
const { event } = await fillVenue(data, ROTATIONS * SCANS_TO_A_ROTATION)
const server = await forkServer(data, {
  entry: 'dist/server/cli/main.js',
  execArgv: ['--expose-gc', '--import', './test/bench/endurance-probe.ts'],
})
try {
  await (await signedInApi(server.url)).patch(`/v1/locks/${event.lockId}`, { rotateEvery: ROTATE_EVERY })
  const door = { ...server, event }
  await withKioskScreen(door, (_timeToPaint, page) => runWeek(door, page), { initScript: hurryPage })
} finally {
  await server.stop()
  rmSync(data, { recursive: true })
}
