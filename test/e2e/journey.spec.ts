import { expect, test, VENUE } from './fixtures.ts'
import {
  doorCode,
  expectAccessible,
  fillSetup,
  keepPicture,
  readQr,
  signIn,
  verdict,
} from './support/screens.ts'

test('a guest gets a pass at the desk, gets in, and is refused the second time', async ({
  kiosk,
  browser,
}) => {
  await fillSetup(kiosk.page)
  await kiosk.page.getByRole('button', { name: 'Skip this' }).click()
  await expect(kiosk.page.getByRole('heading', { name: 'Tonight' })).toBeVisible()
  await kiosk.page.getByRole('link', { name: 'Kiosk', exact: true }).click()
  await expect(kiosk.page).toHaveURL(`${kiosk.url}/kiosk`)

  const desk = await browser.newPage()
  await desk.goto(`${kiosk.url}/desk`)
  await signIn(desk)
  await desk.getByLabel('Guest’s name').fill('Zoë Okafor')
  await desk.getByRole('button', { name: 'New pass for' }).click()
  await desk.getByLabel('Tier').fill('Balcony')
  await desk.keyboard.press('Enter')

  const phone = await browser.newPage({ viewport: { width: 390, height: 780 } })
  await phone.goto(await readQr(desk.getByRole('img', { name: 'gives the guest their pass' })))
  await phone.getByRole('button', { name: 'Add to this phone' }).click()
  await expect(desk.getByText('The pass is on the guest’s phone.')).toBeVisible()

  async function checkIn() {
    await phone.goto(await readQr(kiosk.page))
    await phone.getByRole('button', { name: 'Check in' }).click()
  }
  await checkIn()
  await expect(verdict(kiosk.page, 'admit')).toHaveText(/Welcome\s*Zoë Okafor\s*Balcony/)
  await checkIn()
  await expect(verdict(kiosk.page, 'deny')).toHaveText(
    /Already in at .*\d\d:\d\d, Main door\.\s*Please see the desk\./,
  )

  await expect(verdict(kiosk.page, 'deny')).toBeHidden()
  await expect(doorCode(kiosk.page)).toBeVisible()
  await Promise.all([desk.close(), phone.close()])
})

test('"try it" leads from set-up to the first green screen', async ({ kiosk: { page, url, api } }) => {
  await expect(page.getByLabel('Venue name')).toBeFocused()
  await expectAccessible(page)
  await fillSetup(page)
  await expect(page.getByRole('heading', { name: VENUE.eventName })).toBeVisible()
  await expectAccessible(page)

  const opened = page.waitForEvent('popup')
  await page.getByRole('button', { name: 'Receive the sample pass' }).click()
  const phone = await opened
  await phone.getByRole('button', { name: 'Add to this phone' }).click()
  await page.getByRole('button', { name: 'Show it at the door' }).click()
  await phone.getByRole('button', { name: 'Check in' }).click()
  await expect(verdict(page, 'admit')).toContainText('Sample Guest')

  await page.reload()
  await expect(page.getByRole('button', { name: 'Open the door' })).toBeVisible()
  await keepPicture(page, 'tried.png')
  await page.getByRole('button', { name: 'Go to the desk' }).click()
  await expect(page.getByLabel('Guest’s name')).toBeVisible()
  const { items: events } = await api.get('/v1/events')
  expect(events).toHaveLength(1)
  expect(await api.get(`/v1/events/${events[0].id}/dashboard`)).toMatchObject({ expected: 0, arrived: 0 })
  await page.goto(`${url}/setup`)
  await expect(page).toHaveURL(`${url}/kiosk`)
})

test('set-up needs the one-time link, which may be opened twice in one browser', async ({ page, server }) => {
  await page.goto(`${server.url}/desk`)
  await expect(page.getByRole('heading', { name: 'Open the set-up link' })).toBeVisible()

  for (let time = 0; time < 2; time++) {
    await page.goto(server.link)
    await expect(page).toHaveURL(`${server.url}/setup`)
    await expect(page.getByLabel('Venue name')).toBeVisible()
  }
})
