import { expect, test } from './fixtures.ts'
import { goTo } from './support/admin.ts'
import { expectAccessible, keepPicture, openSignedIn } from './support/screens.ts'

test('a manager makes a list, and its owner fills it on a phone', async ({ page, server }) => {
  const event = await openSignedIn(page, server, '/admin')
  const button = (name) => page.getByRole('button', { name, exact: true })
  await goTo(page, 'Events', event.name, 'Guests')
  await button('New list').click()
  await page.getByLabel('List name').fill('DJ Mo / Friends')
  await page.getByLabel('Quota').fill('2')
  await page.getByLabel('Cut-off').fill('2099-03-05T23:00')
  await keepPicture(page, 'form.png')
  await button('Add list').click()
  await expect(page.getByRole('group', { name: 'DJ Mo / Friends' })).toContainText('0 of 2')
  await keepPicture(page, 'card.png', { fullPage: true })
  await button("Owner's link").click()
  await button('Make the link').click()
  const link = await page.getByRole('textbox', { name: "Owner's link" }).inputValue()
  await keepPicture(page, 'link.png')

  await page.setViewportSize({ width: 360, height: 740 })
  await page.goto(`${server.url}/list${new URL(link).hash}`)
  for (const name of ['Ada King', 'Bo Berg']) {
    await page.getByLabel("Guest's name").fill(name)
    await page.keyboard.press('Enter')
    await expect(page.getByRole('listitem').filter({ hasText: name })).toBeVisible()
  }
  await expect(page.getByText('Your list is full')).toBeVisible()
  await button('Pass').first().click()
  await expect(page.getByLabel('Link to their pass')).toHaveValue(/\/wallet\//)
  await keepPicture(page, 'pass.png')
  await page.keyboard.press('Escape')
  await button('Remove').last().click()
  await page.getByRole('dialog').getByRole('button', { name: 'Remove' }).click()
  await expect(page.getByText('Guests: 1 of 2')).toBeVisible()
  await expectAccessible(page)
  await keepPicture(page, 'owner.png')

  await server.api.post(`/v1/events/${event.id}/lists/DJ%20Mo%20%2F%20Friends/link`)
  await page.reload()
  await expect(page.getByRole('heading', { name: 'This link does not work' })).toBeVisible()
})
