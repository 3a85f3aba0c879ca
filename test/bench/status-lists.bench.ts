import assert from 'node:assert/strict'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { startServer } from '../../server/app/start.ts'
import { certify, tokenList } from '../support/other-issuer.ts'
import { issueMany, percentile, report, spread, withServer } from './harness.ts'

const SIZES = [10_000, 10_000_000]
const LOOK_UPS = 20_000
const ROUNDS = 9
const SYNCS = 30
/** One date for every version, so that each may follow any other. */
const ISSUED_AT = Math.floor(Date.now() / 1000)

const root = await certify({ ca: true })
const signer = await certify({ by: root })
const anyIndex = (size) => Math.floor(Math.random() * size)

/** One entry in a hundred is revoked. */
function listOf(size, uri) {
  const marks = Object.fromEntries(Array.from({ length: size / 100 }, () => [anyIndex(size), 1]))
  return tokenList(signer, uri, { size, marks, iat: ISSUED_AT })
}

const data = mkdtempSync(join(tmpdir(), 'gatehouse-bench-'))
const { parts, stop } = await startServer({ data, port: 0, log: console.error })
const { id: issuerId } = await parts.trustedIssuers.add('main', { certificate: root.pem })
const uriOf = (size) => `http://127.0.0.1:1/${size}`
for (const size of SIZES)
  await parts.keptLists.accept(
    { tenant: 'main', issuerId, uri: uriOf(size) },
    listOf(size, uriOf(size)),
    Date.now(),
  )
const micros = SIZES.map(() => [])
for (let round = 0; round < ROUNDS; round++) {
  for (const [nth, size] of SIZES.entries()) {
    const start = performance.now()
    for (let count = 0; count < LOOK_UPS; count++) {
      const claims = { status: { status_list: { uri: uriOf(size), idx: anyIndex(size) } } }
      assert.match(
        parts.credentialStatuses.read('main', { issuerId, claims }, Infinity).status,
        /valid|revoked/,
      )
    }
    micros[nth].push(((performance.now() - start) * 1000) / LOOK_UPS)
  }
}
const [small, large] = micros.map((times) => percentile(times, 0.5))
report(
  'status look-up',
  `${small.toFixed(1)} µs in 10,000, ${large.toFixed(1)} µs in 10 million: ${(large / small).toFixed(2)} times`,
)
await stop()
rmSync(data, { recursive: true })

await withServer(async ({ api, event }) => {
  let served = 0
  const site = createServer((_request, response) => response.end(versions[served++ % versions.length]))
  await once(site.listen(0, '127.0.0.1'), 'listening')
  const uri = `http://127.0.0.1:${site.address().port}/list`
  const versions = Array.from({ length: 3 }, () => Buffer.from(listOf(SIZES[1], uri)))
  const passes = await issueMany(event, 3000)
  await api.post('/v1/trusted-issuers', { certificate: root.pem, statusLists: [uri] })

  // The first sync also loads the certificate library.
  await api.post('/v1/status-lists/sync')

  const times = []
  let syncing = true
  const syncs = (async () => {
    for (let count = 0; count < SYNCS; count++)
      assert.equal((await api.post('/v1/status-lists/sync')).items[0].lastError, undefined)
  })().finally(() => (syncing = false))
  while (syncing) {
    const start = performance.now()
    await event.scan(passes[times.length % passes.length].code)
    times.push(performance.now() - start)
  }
  await syncs
  report('scan during syncs of 10 million', `${spread(times)}, longest ${Math.max(...times).toFixed(0)} ms`)
  site.close()
})
