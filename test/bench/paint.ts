import assert from 'node:assert/strict'
import { chromium } from '@playwright/test'
import config from '../../playwright.config.ts'
import { SETUP, setUp } from '../support/venue.ts'
import { apiOf } from '../support/api.ts'

/** Runs in the page: from a scan's last character, which completes the code, to the frame after the one that drew its verdict. */
export async function typeAndWaitForPaint(code) {
  const shown = () => document.querySelector('[data-verdict-id]')?.dataset
  const press = (key, physical, shiftKey = false) =>
    document.body.dispatchEvent(
      new KeyboardEvent('keydown', { key, code: physical, shiftKey, bubbles: true, cancelable: true }),
    )
  const before = shown()?.verdictId
  const type = (key) => press(key, /\d/.test(key) ? `Digit${key}` : `Key${key}`, !/\d/.test(key))
  for (const key of code.slice(0, -1)) type(key)
  const start = performance.now()
  type(code.at(-1))
  press('Enter', 'Enter')
  while (!shown() || shown().verdictId === before) await new Promise(requestAnimationFrame)
  // A task queued from a frame's callback runs once that frame has been painted.
  await new Promise((resolve) => setTimeout(resolve))
  return { ms: performance.now() - start, decision: shown().decision }
}

/** Opens the kiosk screen in Chromium. `work` gets a function that scans a good code and returns the time to paint, and the page. */
export async function withKioskScreen(server, work, { initScript } = {}) {
  await setUp({ ...server, anonymous: apiOf(server.url), newLink: () => server.link })
  const browser = await chromium.launch(config.use.launchOptions)
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } })
    if (initScript) await page.addInitScript(initScript)
    await openKiosk(page, server)
    return await work(async (code) => {
      const { ms, decision } = await page.evaluate(typeAndWaitForPaint, code)
      assert.equal(decision, 'admit')
      // Guests do not come back to back, and this keeps scans out of step with the display.
      await page.waitForTimeout(30 + Math.random() * 40)
      return ms
    }, page)
  } finally {
    await browser.close()
  }
}

async function openKiosk(page, { url, event }) {
  await page.goto(`${url}/kiosk?lock=${event.lockId}`)
  await page.getByLabel('Password').fill(SETUP.password)
  await page.keyboard.press('Enter')
  await page.getByRole('heading', { name: event.name }).waitFor()
  await page.waitForTimeout(1000)
}
