// BENCH_SHARE=0.1 runs a tenth of the guests and scans.
import assert from 'node:assert/strict'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { chromium } from '@playwright/test'
import config from '../../playwright.config.ts'
import { doorState, scan } from '../network/door-page.ts'
import { apiOf, signedInApi } from '../support/api.ts'
import { SETUP } from '../support/venue.ts'
import { barcodeOf, fillVenue } from './full-venue.ts'
import { forkBuiltServer, percentile, report, spread, usageOf } from './harness.ts'
import { sized } from './size.ts'

const GUESTS = sized(100_000)
const SLOWDOWN = 4
const SCANS_ALONE = sized(200)
const PHONES = 30
const SCANS_OF_A_PHONE = sized(100)
/** Three times the pace of a fast queue. */
const MEAN_GAP_MS = 1000
const REPORT_EVERY_MS = 10_000

const against = (value, limit, unit) => `${value < limit ? 'within' : 'OVER'} ${limit} ${unit}`
const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`
/** Spread over the whole list, and each once. */
const nthBarcode = (nth) => barcodeOf(1 + ((nth * 7919) % (GUESTS - 1)))

async function pairingLink({ api, event }, name) {
  return (await api.send('POST /v1/pairings', { body: { name, role: 'door', lockId: event.lockId } })).url
}

async function secondsUntilReady(page, go) {
  const start = performance.now()
  await go()
  while (!(await page.evaluate(doorState))?.ready) {
    assert.ok(performance.now() - start < 180_000, 'The list did not load')
    await sleep(100)
  }
  return (performance.now() - start) / 1000
}

/** The page in Chromium, with a profile on disk, since a private window stores in memory. */
async function onePhone(venue, profile) {
  const printed = []
  for (let count = 0; count < SCANS_ALONE; count++)
    printed.push(
      (await venue.api.post(`/v1/events/${venue.event.id}/passes`, { name: `Guest ${count}` })).code,
    )
  const barcodes = printed.map((_, nth) => nthBarcode(nth))

  const options = { ...config.use.launchOptions, viewport: { width: 360, height: 740 } }
  const context = await chromium.launchPersistentContext(profile, options)
  try {
    const [page] = context.pages()
    const devTools = await context.newCDPSession(page)
    await devTools.send('Emulation.setCPUThrottlingRate', { rate: SLOWDOWN })
    await devTools.send('Network.enable')
    const bytes = { sent: 0, unpacked: 0 }
    devTools.on('Network.loadingFinished', ({ encodedDataLength }) => (bytes.sent += encodedDataLength))
    devTools.on('Network.dataReceived', ({ dataLength }) => (bytes.unpacked += dataLength))

    // Plain http is the slow case, with no WebCrypto. It also has no service worker, whose requests would go uncounted.
    const link = (await pairingLink(venue, 'Slow phone')).replace('127.0.0.1', 'door.test')
    const seconds = await secondsUntilReady(page, () => page.goto(link))
    report(`phone loads ${GUESTS} guests`, `${seconds.toFixed(1)} s, ${against(seconds, 15, 's')}`)
    report(
      '  page and list',
      `${megabytes(bytes.sent)} sent, ${against(bytes.sent / 1e6, 25, 'MB')}; ${megabytes(bytes.unpacked)} unpacked`,
    )
    const again = await secondsUntilReady(page, () => page.reload())
    await devTools.send('HeapProfiler.collectGarbage')
    const { usedSize } = await devTools.send('Runtime.getHeapUsage')
    report('  after a reload', `${again.toFixed(1)} s; ${megabytes(usedSize)} of heap`)

    await context.setOffline(true)
    assert.equal((await page.evaluate(scan, nthBarcode(SCANS_ALONE))).decision, 'admit')
    for (const [name, codes] of Object.entries({ 'printed code': printed, barcode: barcodes })) {
      const times = []
      for (const code of codes) {
        await sleep(150)
        const { ms, decision } = await page.evaluate(scan, code)
        assert.equal(decision, 'admit')
        times.push(ms)
      }
      report(
        `${name} alone, stored, shown`,
        `${spread(times)}; p50 ${against(percentile(times, 0.5), 50, 'ms')}`,
      )
    }
    assert.deepEqual(await page.evaluate(doorState), {
      ready: true,
      alone: true,
      unsent: 2 * SCANS_ALONE + 1,
    })
  } finally {
    await context.close()
  }
}

/** Makes a page's requests, without a browser. */
async function followingPhone(venue, name) {
  const token = new URLSearchParams(new URL(await pairingLink(venue, name)).hash.slice(1)).get('pair')
  const api = apiOf(venue.url, (await apiOf(venue.url).post('/auth/pair', { token })).token)
  const id = venue.event.lockId
  const enrolment = await api.send('POST /v1/locks/:id/phones', { id })
  let { cursor } = await api.send('GET /v1/locks/:id/copy', { id })
  return {
    scan: (code) => api.send('POST /v1/locks/:id/scans', { id, body: { code, scanId: crypto.randomUUID() } }),
    async follow(isOver, onRow) {
      for (let reportedAt = 0; !isOver();) {
        const changes = await api.send('GET /v1/locks/:id/copy/changes', { id, query: { cursor, wait: 5 } })
        assert.equal(changes.state, 'ok')
        cursor = changes.cursor
        changes.rows.forEach(onRow)
        if (Date.now() - reportedAt < REPORT_EVERY_MS) continue
        reportedAt = Date.now()
        await api.send('POST /auth/hand-in', {
          body: { ...enrolment, sentAt: reportedAt, deeds: [], holds: 0 },
        })
      }
    },
  }
}

async function manyPhones(venue) {
  const phones = []
  while (phones.length < PHONES) phones.push(await followingPhone(venue, `Phone ${phones.length}`))
  let isOver = false
  const heard = phones.map(() => new Map())
  const following = phones.map((phone, index) =>
    phone.follow(
      () => isOver,
      ([passId]) => heard[index].has(passId) || heard[index].set(passId, performance.now()),
    ),
  )

  let nth = SCANS_ALONE + 1
  const scans = []
  async function work(phone) {
    for (let count = 0; count < SCANS_OF_A_PHONE; count++) {
      await sleep(Math.random() * 2 * MEAN_GAP_MS)
      const start = performance.now()
      const { decision, pass } = await phone.scan(nthBarcode(nth++))
      assert.equal(decision, 'admit')
      scans.push({ passId: pass.id, start, ms: performance.now() - start })
    }
  }
  const before = await usageOf(venue.server)
  await Promise.all(phones.map(work))
  const cpuMs = ((await usageOf(venue.server)).cpuMs - before.cpuMs) / scans.length
  await sleep(2000)
  isOver = true
  await Promise.all(following)

  const times = scans.map(({ ms }) => ms)
  const verdict = against(percentile(times, 0.99), 50, 'ms')
  report(
    `scan, with ${PHONES} phones`,
    `${times.length} scans: ${spread(times)}, ${verdict}; server CPU ${cpuMs.toFixed(1)} ms`,
  )
  const lags = heard.flatMap((at) => scans.map(({ passId, start }) => at.get(passId) - start))
  assert.ok(!lags.some(Number.isNaN), 'A phone never heard of an entry')
  report('  until each phone knows', `${spread(lags)}, ${against(percentile(lags, 0.99), 1000, 'ms')}`)
}

const folder = mkdtempSync(join(tmpdir(), 'gatehouse-bench-'))
let server
try {
  const { data, event } = await fillVenue(join(folder, 'data'), GUESTS)
  server = await forkBuiltServer(data, ['--allow-host', 'door.test'])
  const venue = { server, event, url: server.url, api: await signedInApi(server.url) }
  await venue.api.post('/v1/setup', SETUP)
  await onePhone(venue, join(folder, 'profile'))
  await manyPhones(venue)
} finally {
  await server?.stop()
  rmSync(folder, { recursive: true, force: true })
}
