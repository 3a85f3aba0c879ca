// BENCH_SHARE=0.1 runs a tenth of the scans, beside jobs of a tenth of the size.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { newEvent } from '../support/api.ts'
import { certify, tokenList } from '../support/other-issuer.ts'
import { issueMany, report, spread, withServer } from './harness.ts'
import { withKioskScreen } from './paint.ts'
import { sized } from './size.ts'

const WARM_UP = 10
const SCANS = sized(300)
const GUESTS = sized(100_000)
const LIST_SIZE = 800 * sized(12_500)

function guestList(turn) {
  const rows = Array.from(
    { length: GUESTS },
    (_, n) => `Guest ${n},guest${n}@example.org,Tier ${turn},${(n * 7919) % GUESTS}x`,
  )
  return Buffer.from(['Name,E-mail,Tier,Barcode', ...rows].join('\r\n'))
}

/** Another issuer, whose list differs at each request. One entry in a hundred is revoked. */
async function serveStatusList() {
  const root = await certify({ ca: true })
  const signer = await certify({ by: root })
  let served = 0
  const site = createServer((_request, response) => response.end(versions[served++ % versions.length]))
  await once(site.listen(0, '127.0.0.1').unref(), 'listening')
  const uri = `http://127.0.0.1:${site.address().port}/list`
  const iat = Math.floor(Date.now() / 1000)
  const versions = Array.from({ length: 2 }, () => {
    const revoked = Array.from({ length: LIST_SIZE / 100 }, () => [Math.floor(Math.random() * LIST_SIZE), 1])
    return tokenList(signer, uri, { size: LIST_SIZE, marks: Object.fromEntries(revoked), iat })
  })
  return { certificate: root.pem, statusLists: [uri] }
}

await withServer(async (server) => {
  const { api, url, event } = server
  const other = `/v1/events/${(await newEvent(api, { name: 'Spring Fair' })).id}`
  const lists = [guestList(0), guestList(1)]
  await api.post('/v1/trusted-issuers', await serveStatusList())
  await api.patch(`/v1/locks/${event.lockId}`, { rules: { entries: null } })
  const passes = await issueMany(event, 200)

  /** The answer is dropped as it comes, so that this process does little beside the browser. */
  async function drain(path, request = {}) {
    const headers = { authorization: `Bearer ${api.token}`, 'content-type': 'application/octet-stream' }
    const response = await fetch(url + path, { headers, ...request })
    assert.ok(response.ok, `${path} answered ${response.status}`)
    await response.body.pipeTo(new WritableStream())
  }

  const jobs = {
    'nothing else': () => sleep(100),
    'an import': (turn) => drain(`${other}/imports`, { method: 'POST', body: lists[turn % 2] }),
    'an export': () => drain(`${other}/exports/guests?format=csv`),
    'a list sync': async () =>
      assert.equal((await api.post('/v1/status-lists/sync')).items[0].lastError, undefined),
    'a backup': () => api.post('/v1/backups'),
  }

  await withKioskScreen(server, async (timeToPaint) => {
    let scanned = 0
    const scanNext = () => timeToPaint(passes[scanned++ % passes.length].code)
    while (scanned < WARM_UP) await scanNext()

    // Each job is run again and again until there are enough scans, and the scans go on until it is over.
    for (const [name, job] of Object.entries(jobs)) {
      const times = []
      let isOver = false
      async function work() {
        for (let turn = 0; times.length < SCANS; turn++) await job(turn)
      }
      async function scan() {
        while (!isOver) times.push(await scanNext())
      }
      await Promise.all([work().finally(() => (isOver = true)), scan()])
      report(`scan to paint, with ${name}`, `${times.length} scans: ${spread(times)}`)
    }
  })
})
