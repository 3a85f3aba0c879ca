import { readFileSync } from 'node:fs'
import AxeBuilder from '@axe-core/playwright'
import { expect, test } from '@playwright/test'
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader'
import { usKey } from '../../support/us-keys.ts'
import { VENUE } from './api.ts'

// Left alone, zxing-wasm fetches its binary from the internet.
const wasmBinary = readFileSync(new URL(import.meta.resolve('zxing-wasm/reader/zxing_reader.wasm')))
prepareZXingModule({ overrides: { wasmBinary } })

/** The text of the one QR code in a screenshot of a page or an element, as a camera would read it. */
export async function readQr(target) {
  let codes
  await expect(async () => {
    codes = await readBarcodes(await target.screenshot(), { formats: ['QRCode'] })
    expect(codes).toHaveLength(1)
  }).toPass({ timeout: 30_000 })
  return codes[0].text
}

const SHIFT = 8

/** Types as a scanner does, without waiting for the page. `host` is what the host's layout makes of a US key. */
export async function scan(page, code, suffix = 'Enter', { perSecond = 100, host = (key) => key } = {}) {
  const keyboard = await page.context().newCDPSession(page)
  const keys = [...code].map((character) => {
    const { key, code, shiftKey } = host(usKey(character))
    return { key, code, text: key, modifiers: shiftKey ? SHIFT : 0 }
  })
  if (suffix === 'Enter') keys.push({ key: 'Enter', code: 'Enter', text: '\r', windowsVirtualKeyCode: 13 })
  if (suffix === 'Tab') keys.push({ key: 'Tab', code: 'Tab', windowsVirtualKeyCode: 9 })
  const start = Date.now() / 1000 - keys.length / perSecond
  await Promise.all(
    keys.flatMap((key, index) =>
      ['keyDown', 'keyUp'].map((type) =>
        keyboard.send('Input.dispatchKeyEvent', { type, ...key, timestamp: start + index / perSecond }),
      ),
    ),
  )
}

export const doorCode = (page) => page.getByRole('img', { name: 'QR code to check in' })
export const verdict = (page, decision) => page.locator(`[data-verdict-id][data-decision="${decision}"]`)

export async function signIn(page, password = VENUE.password) {
  await page.getByLabel('Password').fill(password)
  await page.getByLabel('Password').press('Enter')
}

export async function fillSetup(page) {
  await page.getByLabel('Venue name').fill(VENUE.venueName)
  await page.getByLabel('Admin password').fill(VENUE.password)
  await page.getByLabel('Repeat the password').fill(VENUE.password)
  await page.getByLabel('First event').fill(VENUE.eventName)
  await page.getByRole('button', { name: 'Set up and try it' }).click()
}

/** Sets the venue up through the API and signs in on the page at `path`. Gives the event. */
export async function openSignedIn(page, { url, api }, path, changes) {
  const { event } = await api.setUp(changes)
  await page.goto(url + path)
  await signIn(page)
  return event
}

export async function openDoor(page, server, changes) {
  const event = await openSignedIn(page, server, '/kiosk', changes)
  await expect(doorCode(page)).toBeVisible()
  return { event, issue: (guest) => server.api.post(`/v1/events/${event.id}/passes`, guest) }
}

const axeSource = readFileSync(new URL(import.meta.resolve('axe-core/axe.min.js')), 'utf8')

/** All that axe finds, of any weight. */
export async function violationsOf(page) {
  const hasAxe = page.frames().length === 1 && (await page.evaluate(() => 'axe' in window))
  // Legacy mode needs no second page, which Electron would not open.
  const axe = new AxeBuilder({ page, axeSource: hasAxe ? 'void 0' : axeSource }).setLegacyMode()
  // Every rule runs. Describing each element that passes would take longer than checking it.
  return (await axe.options({ resultTypes: ['violations'] }).analyze()).violations
}

export async function expectAccessible(page) {
  const serious = (await violationsOf(page)).filter(
    ({ impact }) => impact === 'serious' || impact === 'critical',
  )
  expect(serious.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([])
}

/** A screenshot in test-results for a person to look at, taken if GATEHOUSE_SCREENSHOTS is set. */
export async function keepPicture(target, name, options = {}) {
  if (process.env.GATEHOUSE_SCREENSHOTS)
    await target.screenshot({ path: test.info().outputPath(name), ...options })
}
