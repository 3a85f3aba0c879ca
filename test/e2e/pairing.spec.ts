import { expect, test } from './fixtures.ts'
import { goTo } from './support/admin.ts'
import { expectAccessible, keepPicture, openSignedIn, readQr } from './support/screens.ts'

const button = (scope, name) => scope.getByRole('button', { name, exact: true })

test.use({ publicHost: 'door.test' })

test('a phone is paired to a door on plain http, and is guided to its camera as the same phone', async ({
  page,
  browser,
  server,
}) => {
  const event = await openSignedIn(page, server, '/admin')
  await server.api.post(`/v1/events/${event.id}/locks`, { name: 'Garden gate' })
  await goTo(page, 'Devices', 'Phones and screens')
  await button(page, 'Pair a phone or tablet').click()
  const dialog = page.getByRole('dialog')
  await dialog.getByLabel('Device name').fill('Sam’s phone')
  await dialog.getByLabel('Door', { exact: true }).selectOption({ label: 'Garden gate' })
  await keepPicture(page, 'pair.png')
  await button(dialog, 'Show the QR code').click()
  const link = await readQr(dialog.getByRole('img', { name: 'QR code to pair a device' }))

  // Ignoring the error stands for the tap past the browser's warning.
  const context = await browser.newContext({ viewport: { width: 360, height: 740 }, ignoreHTTPSErrors: true })
  const phone = await context.newPage()
  await phone.goto(link)
  await expect(phone).toHaveTitle(/Garden gate/)
  await button(phone, 'Turn on the camera').click()
  await expect(phone.getByRole('img', { name: 'Advanced, Proceed to 127.0.0.1' })).toBeVisible()
  await keepPicture(phone, 'quick-android.png')
  await phone.setViewportSize({ width: 360, height: 1750 })
  await phone.getByText('No warning, and reload without Wi-Fi').click()
  const [download] = await Promise.all([
    phone.waitForEvent('download'),
    phone.getByRole('link', { name: 'Download the certificate' }).click(),
  ])
  expect(download.suggestedFilename()).toBe('gatehouse.crt')
  await keepPicture(phone, 'full-android.png')
  await button(phone, 'iPhone, iPad').click()
  await expect(phone.getByText('Certificate Trust Settings')).toBeVisible()
  await keepPicture(phone, 'full-ios.png')
  await expectAccessible(phone)
  const fingerprint = await phone.locator('code').innerText()

  await button(phone, 'Open the secure address').first().click()
  await expect(phone).toHaveURL(/^https:\/\/127\.0\.0\.1:\d+\/door\?lock=\w+$/)
  await expect(phone).toHaveTitle(/Garden gate/)
  expect(await phone.evaluate(() => isSecureContext && !!navigator.mediaDevices)).toBe(true)

  await phone.goBack()
  await expect(phone.locator('[data-ready]')).toBeVisible()
  await button(phone, 'Turn on the camera').click()
  await button(phone, 'Open the secure address').first().click()
  await expect(phone).toHaveURL(/^https:[^#]+$/)
  await expect(phone.locator('[data-ready]')).toBeVisible()
  const { items } = await server.api.get('/v1/sessions')
  expect(items.filter(({ kind }) => kind === 'device')).toMatchObject([{ name: 'Sam’s phone' }])
  await context.close()

  await page.keyboard.press('Escape')
  await goTo(page, 'Settings', 'Phones and HTTPS')
  const card = page.getByRole('region', { name: 'Certificate for staff phones' })
  await expect(card).toContainText(fingerprint)
  await keepPicture(card, 'root.png')
  await button(card, 'Replace the certificate').click()
  await button(dialog, 'Replace the certificate').click()
  await expect(card).not.toContainText(fingerprint)
})
