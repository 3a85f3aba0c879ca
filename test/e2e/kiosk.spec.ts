import { expect, test } from './fixtures.ts'
import { doorCode, expectAccessible, openDoor, readQr, scan, signIn, verdict } from './support/screens.ts'

test('a scanner gets a verdict with any suffix, and never presses a button', async ({ kiosk }) => {
  const { page } = kiosk
  const { issue } = await openDoor(page, kiosk)
  await page.getByRole('button', { name: 'Staff menu' }).focus()

  for (const suffix of ['Enter', 'Tab', 'nothing']) {
    const { code } = await issue({ name: `Ends in ${suffix}` })
    await scan(page, code, suffix)
    await expect(verdict(page, 'admit')).toContainText(`Ends in ${suffix}`)
  }
  await scan(page, '4006381333931')
  await expect(verdict(page, 'deny')).toContainText('Code not recognised')
  await expect(page.getByRole('dialog')).toBeHidden()
  await expect(page.getByRole('button', { name: 'Staff menu' })).toBeFocused()
})

test('a scan whose answer is lost counts once', async ({ page, server }) => {
  const { event, issue } = await openDoor(page, server)
  const { code } = await issue({ name: 'Ada' })
  const [scanIds, decisions] = [[], []]
  await page.route('**/scans', async (route) => {
    scanIds.push(route.request().postDataJSON().scanId)
    const response = await route.fetch()
    const { decision } = await response.json()
    await (scanIds.length === 1 ? route.abort() : route.fulfill({ response }))
    decisions.push(decision)
  })
  await scan(page, code)
  await expect.poll(() => decisions).toEqual(['admit', 'admit'])
  expect(new Set(scanIds).size).toBe(1)
  expect((await server.api.get(`/v1/locks/${event.lockId}/verdicts`)).items).toHaveLength(1)
})

for (const viewport of [
  { width: 1280, height: 720 },
  { width: 768, height: 1024 },
]) {
  test(`verdicts are plain text, and leave the QR code readable at ${viewport.width} px`, async ({
    page,
    server,
  }) => {
    await page.clock.install()
    await page.setViewportSize(viewport)
    const timeZone = 'Asia/Tokyo'
    const { event, issue } = await openDoor(page, server, { eventName: '<i>Gala</i>', timeZone })
    await expect(page.getByRole('heading', { name: '<i>Gala</i>' })).toBeVisible()
    await expect(page.getByText('Phones cannot reach')).toContainText('Admin, Settings, Venue')
    await expectAccessible(page)

    const { code } = await issue({ name: '<b>x</b>' })
    const scanElsewhere = () => server.api.post(`/v1/locks/${event.lockId}/scans`, { code })
    // With the page's timers stopped, a verdict stays for as long as the test needs.
    await page.clock.pauseAt((await page.evaluate(() => Date.now())) + 2000)
    const entry = await scanElsewhere()
    await expect(verdict(page, 'admit')).toContainText('<b>x</b>')
    await expect(verdict(page, 'admit')).toHaveAttribute('data-verdict-id', entry.id)
    expect(await verdict(page, 'admit').boundingBox()).toEqual({ x: 0, y: 0, ...viewport })
    expect(await readQr(page)).toContain('request_uri=')

    await scanElsewhere()
    const time = new Date(entry.at).toLocaleTimeString('en-GB', { timeZone, timeStyle: 'short' })
    await expect(verdict(page, 'deny')).toContainText(time)
    await page.clock.resume()
    await expectAccessible(page)
  })
}

test('the QR code rotates as the lock says, and the screen follows edits', async ({ page, server }) => {
  const { event } = await openDoor(page, server)
  await server.api.patch(`/v1/locks/${event.lockId}`, { name: 'Side door', rotateEvery: 1 })
  await expect(page.getByText('Side door')).toBeVisible()
  await expect(page.getByRole('timer')).toHaveText('New code in 1 s')
  const seen = new Set()
  await expect.poll(async () => seen.add(await readQr(page)).size).toBe(3)
})

test('it is out of service while the server is away, and comes back by itself', async ({ page, server }) => {
  const { issue } = await openDoor(page, server)
  const { code } = await issue({ name: 'Ada' })

  await server.kill()
  await expect(page.getByRole('heading', { name: 'Out of service' })).toBeVisible()
  await expect(doorCode(page)).toBeHidden()
  await expectAccessible(page)
  await scan(page, code)
  await expect(verdict(page, 'unanswered')).toContainText('scan again')

  await server.start()
  await expect(doorCode(page)).toBeVisible()
  await scan(page, code)
  await expect(verdict(page, 'admit')).toContainText('Ada')
})

test('a socket that falls silent is out of service', async ({ page, server }) => {
  let silent = false
  await page.routeWebSocket('**/live', (socket) => {
    socket.connectToServer().onMessage((message) => silent || socket.send(message))
  })
  await openDoor(page, server)
  silent = true
  await expect(page.getByRole('heading', { name: 'Out of service' })).toBeVisible()
  silent = false
  await expect(doorCode(page)).toBeVisible()
})

test('the kiosk holds no staff rights, and its menu needs the password', async ({ page, server }) => {
  await openDoor(page, server)
  await server.api.post('/v1/events', { name: 'Late Show', timeZone: 'UTC' })
  await page.goto(`${server.url}/admin`)
  await page.getByRole('link', { name: 'Back to the kiosk' }).click()
  await expect(page.getByRole('heading', { name: 'Winter Concert' })).toBeVisible()

  await page.getByRole('button', { name: 'Staff menu' }).click()
  await signIn(page, 'not the password')
  await expect(page.getByRole('alert')).toContainText('not right')
  await signIn(page)
  const otherDoor = page.getByRole('button', { name: 'Late Show' })
  await expect(otherDoor).toBeVisible()
  await expectAccessible(page)
  await otherDoor.click()
  await expect(page.getByRole('heading', { name: 'Late Show' })).toBeVisible()

  await page.getByRole('button', { name: 'Staff menu' }).click()
  await signIn(page)
  await page.getByRole('button', { name: 'Desk' }).click()
  await expect(page.getByLabel('Guest’s name')).toBeVisible()

  await page.goto(`${server.url}/kiosk?lock=nowhere`)
  await expect(page.getByRole('heading', { name: 'Door not found' })).toBeVisible()
})
