// From the moment that a code is first captured to its painted verdict on /door, with the CPU slowed four times.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { chromium } from '@playwright/test'
import config from '../../playwright.config.ts'
import { fakeCamera } from '../e2e/support/camera.ts'
import { apiOf } from '../support/api.ts'
import { CONDITIONS, qrSymbol } from '../support/camera-frames.ts'
import { receive, rotatingCode } from '../support/plain-wallet.ts'
import { setUp } from '../support/venue.ts'
import { FILM, writeFilm } from './camera-film.ts'
import { percentile, report, withServer } from './harness.ts'
import { sized } from './size.ts'

const LIMIT_MS = 300
const SLOWER = 4
const EACH = sized(6)
const LEAD_IN_SECONDS = 4
const SCENE_MS = (1000 * (FILM.inView + FILM.between)) / FILM.perSecond

/** The kinds take turns, so that the decoder never meets the same trouble twice in a row. */
async function guestsOf(event) {
  const guests = []
  for (let round = 0; round < EACH; round++) {
    for (const form of ['printed', 'rotating']) {
      for (const [condition, look] of Object.entries(CONDITIONS)) {
        const name = `Guest ${100 + guests.length}`
        const pass = await event.issue({ name })
        const shownAt = Date.now() + 1000 * LEAD_IN_SECONDS + guests.length * SCENE_MS
        const code =
          form === 'printed' ? pass.code : await rotatingCode(await receive(pass.offerUri), shownAt)
        guests.push({ name, kind: `${condition}, ${form}`, scene: [[qrSymbol(code), look]] })
      }
    }
  }
  return guests
}

/** Runs in the page until the film is over. Notes when each scene was first captured, and each verdict painted. */
async function watchFilm({ count, frameMs }) {
  const video = document.querySelector('video')
  const [captured, verdicts] = [[], []]
  let shown
  new MutationObserver(() => {
    const verdict = document.querySelector('[data-verdict-id]')
    if (!verdict || verdict.dataset.verdictId === shown) return
    shown = verdict.dataset.verdictId
    const seen = { text: verdict.textContent, decision: verdict.dataset.decision }
    // A task queued from a frame's callback runs once that frame has been painted.
    requestAnimationFrame(() => setTimeout(() => verdicts.push({ ...seen, at: performance.now() })))
  }).observe(document.body, { subtree: true, childList: true, attributeFilter: ['data-verdict-id'] })

  const mark = new Uint8Array(6)
  while (captured.length < count) {
    const { frame, captureTime } = await new Promise((resolve) =>
      video.requestVideoFrameCallback((_, about) => resolve({ ...about, frame: new VideoFrame(video) })),
    )
    await frame.copyTo(mark, { rect: { x: 0, y: 0, width: 2, height: 2 } })
    frame.close()
    // A busy page may miss a scene's first frames.
    if (mark[0] > 0) captured[mark[0] - 1] ??= captureTime - mark[1] * frameMs
  }
  await new Promise((resolve) => setTimeout(resolve, 1500))
  return { captured, verdicts }
}

/** Runs in a page or a worker: the quickest of a few runs of the same sums. */
function timeSums() {
  const times = Array.from({ length: 5 }, () => {
    const start = performance.now()
    for (let n = 0; n < 2e6; n++) globalThis.sum = (n + Math.imul(globalThis.sum, 31)) & 0xffffff
    return performance.now() - start
  })
  return Math.min(...times)
}

/** Runs in the worker, which has one picture at a time: each answer is held back as a slower CPU would. */
function slowDecoder(times) {
  const [work, answer] = [globalThis.onmessage, globalThis.postMessage.bind(globalThis)]
  let start = performance.now()
  globalThis.onmessage = (event) => {
    start = performance.now()
    work(event)
  }
  globalThis.postMessage = (found) => setTimeout(answer, (times - 1) * (performance.now() - start), found)
}

/** DevTools slows only the page’s own thread. A ratio near 4 would mean that the decoder is now slowed twice. */
async function slowDown(page) {
  const worker = page.workers().find((one) => one.url().includes('decode.worker'))
  const before = await worker.evaluate(timeSums)
  const devTools = await page.context().newCDPSession(page)
  await devTools.send('Emulation.setCPUThrottlingRate', { rate: SLOWER })
  const reached = (await worker.evaluate(timeSums)) / before
  report(
    'DevTools slows the decoder',
    `${reached.toFixed(1)} times; its answers are held back to ${SLOWER} times`,
  )
  await worker.evaluate(slowDecoder, SLOWER)
}

async function filmAtDoor({ api, event, data }, guests) {
  const film = join(data, 'camera.y4m')
  const scenes = guests.map(({ scene }) => scene)
  writeFilm(film, scenes, LEAD_IN_SECONDS)
  const { url } = await api.post('/v1/pairings', { name: 'Phone', role: 'door', lockId: event.lockId })
  const { launchOptions } = config.use
  const browser = await chromium.launch({
    ...launchOptions,
    args: [...launchOptions.args, ...fakeCamera(film)],
  })
  try {
    const page = await browser.newPage({ viewport: { width: 360, height: 740 }, permissions: ['camera'] })
    await page.goto(url)
    await page.locator('[data-camera=watching]').waitFor()
    assert.match(new URL(page.url()).pathname, /^\/door/)
    await slowDown(page)
    return await page.evaluate(watchFilm, { count: guests.length, frameMs: 1000 / FILM.perSecond })
  } finally {
    await browser.close()
  }
}

await withServer(async (server) => {
  await setUp({ ...server, anonymous: apiOf(server.url), newLink: () => server.link })
  const guests = await guestsOf(server.event)
  const { captured, verdicts } = await filmAtDoor(server, guests)
  const refused = verdicts.filter(({ decision }) => decision !== 'admit')
  assert.deepEqual(refused, [], 'Each code is good, and is scanned once')

  // A code that was not read counts as endlessly slow.
  const results = guests.map(({ name, kind }, index) => {
    const painted = verdicts.find(({ text }) => text.includes(name))
    return { kind, ms: painted && captured[index] ? painted.at - captured[index] : Infinity }
  })
  for (const [kind, some] of [...Map.groupBy(results, ({ kind }) => kind), ['all', results]]) {
    const times = some.map(({ ms }) => ms)
    const read = times.filter(Number.isFinite)
    const median = percentile(times, 0.5)
    report(
      `camera, ${kind}`,
      `${read.length} of ${times.length} read; p50 ${median.toFixed(0)} ms, slowest read ${Math.max(0, ...read).toFixed(0)} ms` +
        (median < LIMIT_MS ? '' : `; OVER the limit of ${LIMIT_MS} ms`),
    )
    if (median >= LIMIT_MS) process.exitCode = 1
  }
})
