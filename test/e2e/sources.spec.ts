import { pretixShop, TOKEN } from '../support/pretix.ts'
import { startEventbrite, startTicketTailor } from '../support/shops.ts'
import { expect, test } from './fixtures.ts'
import { goTo } from './support/admin.ts'
import { expectAccessible, keepPicture, openSignedIn } from './support/screens.ts'

const endings = []
test.afterEach(() => endings.splice(0).forEach((end) => end()))

test('a manager connects a shop, and sees on Tonight when it fails', async ({ page, server }) => {
  const shop = await pretixShop((end) => endings.push(end))
  shop.sell([{ attendee_name: 'Ada King' }])
  const event = await openSignedIn(page, server, '/admin')
  const button = (name) => page.getByRole('button', { name, exact: true })
  const row = page.getByRole('group', { name: 'pretix' })
  await goTo(page, 'Events', event.name, 'Guests')
  await button('Connect a shop').click()
  await page.getByLabel('Link to the event’s shop').fill(`${shop.origin}/club/ball/`)
  await page.getByLabel('Access key').fill(TOKEN)
  await keepPicture(page, 'form.png')
  await button('Connect').click()
  await expect(row).toContainText('Connected')
  await expect(page.getByText('Ada King')).toBeVisible()

  shop.token = 'second'
  await button('Update now').click()
  await expect(row).toContainText('Not updating')
  await expectAccessible(page)
  await keepPicture(page, 'card.png', { fullPage: true })
  await goTo(page, 'Tonight')
  await expect(page.getByRole('alert')).toContainText(/refuses the access key.*less than a minute ago/s)
  await keepPicture(page, 'tonight.png')

  await button('Open ticket shops').click()
  await page.setViewportSize({ width: 360, height: 740 })
  await row.getByRole('button', { name: 'Settings' }).click()
  await page.getByLabel('New access key').fill('second')
  await keepPicture(page, 'settings.png')
  await button('Save').click()
  await expect(row).toContainText('Connected')
  await row.scrollIntoViewIfNeeded()
  await keepPicture(page, 'phone.png')
})

test('a manager connects the other shops, and sees which check-ins are unsent', async ({ page, server }) => {
  const onEnd = (end) => endings.push(end)
  const [eventbrite, tailor] = [await startEventbrite(onEnd), await startTicketTailor(onEnd)]
  eventbrite.sell('Ada King')
  const { barcode } = tailor.sell('Grace Hopper')
  const list = 'Name,Barcode\nMary Somerville,Vb81kQz0pLw3'
  tailor.fault = ({ method, path }) => {
    if (path === '/list.csv') return [200, list, { 'content-type': 'text/csv' }]
    return method === 'POST' ? [403, { error_code: 'FORBIDDEN' }] : undefined
  }
  const event = await openSignedIn(page, server, '/admin')
  const button = (name) => page.getByRole('button', { name, exact: true })
  await goTo(page, 'Events', event.name, 'Guests')
  async function choose(kind) {
    await button('Connect a shop').click()
    await page.getByLabel('Where are the tickets sold?').selectOption(kind)
  }

  for (const { settings } of [eventbrite, tailor]) {
    await choose(settings.kind)
    await page.getByLabel('Event ID').fill(settings.event)
    await page.getByLabel('Access key').fill(settings.token)
    await page.getByRole('dialog').getByText('Advanced').click()
    await page.getByLabel('Address of the shop’s API').fill(settings.url)
    await keepPicture(page, `${settings.kind}.png`)
    await button('Connect').click()
    await page.setViewportSize({ width: 360, height: 740 })
  }
  await choose('url')
  await page.getByLabel('Link to the list').fill(`${tailor.url}/list.csv`)
  await keepPicture(page, 'url.png')
  await button('Connect').click()
  await page.setViewportSize({ width: 1280, height: 800 })
  for (const name of ['Ada King', 'Grace Hopper', 'Mary Somerville'])
    await expect(page.getByText(name)).toBeVisible()

  await server.api.post(`/v1/locks/${event.lockId}/scans`, { code: barcode })
  await expect.poll(() => tailor.posts().length).toBeGreaterThan(0)
  await page.reload()
  await expect(page.getByText(/not reached the shop yet: 1.*access key/s)).toBeVisible()
  await keepPicture(page, 'unsent.png', { fullPage: true })
})
