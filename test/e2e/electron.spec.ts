import { expect, test } from './fixtures.ts'
import { hasElectron } from './support/electron.ts'
import { openDoor, signIn } from './support/screens.ts'

test.skip(!hasElectron, 'Electron’s binary is not on disk')

test('the window stays on the server’s pages', async ({ kiosk }) => {
  const { app, page, url } = kiosk
  await openDoor(page, kiosk)
  const elsewhere = url.replace('127.0.0.1', 'localhost')

  expect(await page.evaluate((address) => window.open(address) === null, elsewhere)).toBe(true)
  await app.evaluate(({ BrowserWindow }) => {
    BrowserWindow.getAllWindows()[0].webContents.once('will-frame-navigate', (event) => {
      globalThis.navigationRefused = event.defaultPrevented
    })
  })
  await page.evaluate((address) => location.assign(address), elsewhere)
  await expect.poll(() => app.evaluate(() => globalThis.navigationRefused)).toBe(true)
  expect(page.url()).toBe(`${url}/kiosk`)
})

test('leaving needs the staff password', async ({ kiosk }) => {
  const { app, page } = kiosk
  await openDoor(page, kiosk)
  await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close())

  await signIn(page, 'not the password')
  await expect(page.getByRole('alert')).toContainText('not right')
  await Promise.all([app.waitForEvent('close'), signIn(page)])
})
