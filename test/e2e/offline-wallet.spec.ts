import { expect, test } from './fixtures.ts'
import { expectAccessible, keepPicture, readQr } from './support/screens.ts'

test.use({ viewport: { width: 390, height: 760 } })

test('a phone in flight mode, with its clock minutes off, shows a code that gets in and then goes stale', async ({
  page,
  context,
  server,
}) => {
  const { api, url } = server
  const { event } = await api.setUp()
  const pass = await api.post(`/v1/events/${event.id}/passes`, { name: 'Ada Okafor', tier: 'Balcony' })
  const scan = async (code) => (await api.post(`/v1/locks/${event.lockId}/scans`, { code })).reason
  await context.clock.setSystemTime(Date.now() - 7 * 60_000)
  await page.goto(pass.walletUrl)
  await page.getByRole('button', { name: 'Add to this phone' }).click()
  await expect(page.getByRole('button', { name: 'Show code for the scanner' })).toBeVisible()
  await page.evaluate(() => navigator.serviceWorker.ready)
  const devtools = await context.newCDPSession(page)
  const { installabilityErrors } = await devtools.send('Page.getInstallabilityErrors')
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([])

  // Stopping the server too shows that nothing slips past the browser's offline switch.
  await context.setOffline(true)
  await server.kill()
  await page.goto(`${url}/wallet`)
  await keepPicture(page, 'passes.png')
  await page.getByRole('button', { name: 'Show code for the scanner' }).click()
  await expectAccessible(page)
  await keepPicture(page, 'code.png')
  await server.start({ movableClock: true })

  const screenshot = await readQr(page)
  const takenBy = Date.now()
  expect(await scan(screenshot)).toBe('ok')
  await expect.poll(() => readQr(page)).not.toBe(screenshot)
  const skipped = takenBy + 20_000 - Date.now()
  await server.advance(skipped)
  await context.clock.setSystemTime(Date.now() - 7 * 60_000 + skipped)
  expect(await scan(screenshot)).toBe('stale_code')
  const beforeRedraw = await readQr(page)
  await expect.poll(() => readQr(page)).not.toBe(beforeRedraw)
  expect(await scan(await readQr(page))).toBe('already_used')
})
