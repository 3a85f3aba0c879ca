import { join } from 'node:path'
import QRCode from 'qrcode'
import { expect, test } from './fixtures.ts'
import { filmedCamera } from './support/camera.ts'
import { openSignedIn, verdict } from './support/screens.ts'

async function doorWith(page, server, names) {
  const event = await openSignedIn(page, server, '/desk')
  const passes = await Promise.all(
    names.map((name) => server.api.post(`/v1/events/${event.id}/passes`, { name })),
  )
  const { url } = await server.api.post('/v1/pairings', { name: 'Phone', role: 'door', lockId: event.lockId })
  return { link: new URL(url), codes: passes.map(({ code }) => code) }
}

/** A JPEG of 12 megapixels, with each `[code, pixels from the middle]` turned by 125 degrees. */
async function photoOf(page, codes) {
  const drawn = await Promise.all(codes.map(async ([code, down]) => [await QRCode.toDataURL(code), down]))
  const jpeg = await page.evaluate(async (pictures) => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 3000, height: 4000 })
    const context = canvas.getContext('2d')
    for (const [src, down] of pictures) {
      const image = Object.assign(new Image(), { src })
      await image.decode()
      context.setTransform(new DOMMatrix().translate(1500, 2000 + down).rotate(125))
      context.drawImage(image, -400, -400, 800, 800)
    }
    return canvas.toDataURL('image/jpeg').split(',')[1]
  }, drawn)
  return { name: 'image.jpg', mimeType: 'image/jpeg', buffer: Buffer.from(jpeg, 'base64') }
}

test('on plain http a photo is read, with nothing more to fetch', async ({ page, server, context }) => {
  const { link, codes } = await doorWith(page, server, ['Ada', 'Grace'])
  link.hostname = 'door.test'
  await page.setViewportSize({ width: 360, height: 740 })
  const reader = context.waitForEvent('requestfinished', (request) => request.url().endsWith('.wasm'))
  await page.goto(link.href)
  await reader
  await context.route('**/assets/**', (route) => route.abort())

  const input = page.locator('input[capture]')
  await input.setInputFiles({ name: 'image.jpg', mimeType: 'image/jpeg', buffer: Buffer.from('no picture') })
  await expect(page.getByText('This file is not a picture')).toBeVisible()
  await input.setInputFiles(await photoOf(page, []))
  await expect(page.getByText('No code was found in the photo')).toBeVisible()
  await input.setInputFiles(
    await photoOf(page, [
      [codes[1], -1300],
      [codes[0], 100],
    ]),
  )
  await expect(verdict(page, 'admit')).toContainText('Ada')
})

/** Runs in the page. The camera refuses once, and has a torch. */
function standInForPhone() {
  const { mediaDevices } = navigator
  const open = mediaDevices.getUserMedia.bind(mediaDevices)
  mediaDevices.getUserMedia = async () => {
    mediaDevices.getUserMedia = async (wanted) => {
      const stream = await open(wanted)
      globalThis.track = Object.assign(stream.getVideoTracks()[0], {
        getCapabilities: () => ({ torch: true }),
        applyConstraints: async ({ advanced }) => Object.assign(globalThis.track, ...advanced),
      })
      return stream
    }
    throw new DOMException('', 'NotAllowedError')
  }
  globalThis.hide = (hidden) => {
    Object.defineProperty(document, 'hidden', { value: hidden, configurable: true })
    document.dispatchEvent(new Event('visibilitychange'))
  }
}

test('the camera and its torch come back after a refusal and a locked screen', async ({
  page,
  server,
  dataDir,
  playwright,
  launchOptions,
}) => {
  const { link, codes } = await doorWith(page, server, ['Ada'])
  const camera = await filmedCamera(join(dataDir, 'camera.y4m'), [[codes[0], 2]])
  const browser = await playwright.chromium.launch({
    ...launchOptions,
    args: [...launchOptions.args, ...camera],
  })
  try {
    const phone = await browser.newPage({ viewport: { width: 360, height: 740 }, permissions: ['camera'] })
    const track = () =>
      phone.evaluate(() => ['readyState', 'focusMode', 'torch'].map((name) => globalThis.track[name]))
    const sent = new Set()
    phone.on('request', (request) => request.url().endsWith('/scans') && sent.add(request.postData()))
    await phone.addInitScript(standInForPhone)
    await phone.goto(link.href)
    await expect(phone.getByText('The camera is blocked')).toBeVisible()
    await phone.getByRole('button', { name: 'Try again' }).click()
    await expect(verdict(phone, 'admit')).toContainText('Ada')
    await phone.getByRole('button', { name: 'Torch' }).click()
    await expect.poll(track).toEqual(['live', 'continuous', true])

    await phone.evaluate(() => globalThis.hide(true))
    expect(await track()).toContain('ended')
    await phone.evaluate(() => globalThis.hide(false))
    await expect(phone.locator('[data-camera=watching]')).toBeVisible()
    expect(await track()).toEqual(['live', 'continuous', true])
    expect(sent.size).toBe(1)
  } finally {
    await browser.close()
  }
})
