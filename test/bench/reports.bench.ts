import { setTimeout as sleep } from 'node:timers/promises'
import { startServer } from '../../server/app/start.ts'
import { signedInApi } from '../support/api.ts'
import { addCrowd, admitCrowd } from '../support/crowd.ts'
import { forkBuiltServer, report, spread, usageOf, withServer } from './harness.ts'

const GUESTS = 100_000

async function timed(work) {
  const start = performance.now()
  await work()
  return performance.now() - start
}

await withServer(async ({ event, data, stop }) => {
  await stop()
  const filler = await startServer({ data, port: 0, log: console.error })
  admitCrowd(
    filler.parts,
    event,
    addCrowd(filler.parts, event, GUESTS),
    (index) => Date.now() - (GUESTS - index) * 100,
  )
  await filler.stop()

  const server = await forkBuiltServer(data)
  const api = await signedInApi(server.url)
  const path = `/v1/events/${event.id}`
  await api.patch(`/v1/locks/${event.lockId}`, { rules: { entries: null } })
  const walkIns = []
  while (walkIns.length < 200) walkIns.push(await api.post(`${path}/passes`, { name: 'Walk In' }))

  /** Scans 50 times a second for as long as the work takes. */
  async function whileScanning(name, work) {
    let took
    const working = timed(work).then((ms) => (took = ms))
    const times = []
    while (took === undefined) {
      const { code } = walkIns[times.length % walkIns.length]
      times.push(await timed(() => api.post(`/v1/locks/${event.lockId}/scans`, { code })))
      await Promise.race([working, sleep(20)])
    }
    const { peakMiB } = await usageOf(server)
    report(
      name,
      `${(took / 1000).toFixed(1)} s; door ${spread(times)}; peak so far ${peakMiB.toFixed(0)} MiB`,
    )
  }

  await whileScanning('nothing but the door', () => sleep(2000))
  await whileScanning('dashboard, 5 times in a row', async () => {
    for (let turn = 0; turn < 5; turn++) await api.get(`${path}/dashboard`)
  })
  for (const file of ['guests?format=csv', 'entries?format=xlsx']) {
    await whileScanning(`export ${file}`, async () => {
      const headers = { authorization: `Bearer ${api.token}` }
      const response = await fetch(`${server.url}${path}/exports/${file}`, { headers })
      if (!response.ok) throw new Error(`The export answered ${response.status}`)
      await response.body.pipeTo(new WritableStream())
    })
  }
  await whileScanning('erase 100,000 guests', async () => {
    await api.delete(`${path}/personal-data`)
    while ((await api.get(`${path}/erasure`)).running) await sleep(1000)
  })
  await server.stop()

  const start = performance.now()
  const restarted = await forkBuiltServer(data)
  report('start that rewrites the file', `${((performance.now() - start) / 1000).toFixed(1)} s`)
  await restarted.stop()
})
