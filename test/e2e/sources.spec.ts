import { pretixShop, TOKEN } from '../support/pretix.ts'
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
