import { networkRelay, shelly } from '../server/gates/relays.ts'
import { expect, test } from './fixtures.ts'
import { goTo } from './support/admin.ts'
import { expectAccessible, keepPicture, openSignedIn } from './support/screens.ts'

test('an admin adds a turnstile and tests it, and the desk hears when it fails', async ({ page, server }) => {
  const switched = []
  const far = await networkRelay(shelly('open sesame', 2, switched))
  try {
    const event = await openSignedIn(page, server, '/admin/gates')
    const dialog = page.getByRole('dialog')
    await page.getByRole('button', { name: 'Add a gate' }).click()
    await dialog.getByLabel('Name').fill('Left turnstile')
    await dialog.getByLabel('Kind of relay').selectOption('shelly')
    await dialog.getByLabel('Address in your network').fill(`http://${far.host}/`)
    await dialog.getByLabel('Password').fill('open sesame')
    await expectAccessible(page)
    await keepPicture(page, 'form.png')
    await dialog.getByRole('button', { name: 'Add', exact: true }).click()

    await page.getByRole('button', { name: 'Settings of' }).click()
    await dialog.getByLabel('Pulse in milliseconds').fill('100')
    await dialog.getByRole('button', { name: 'Save' }).click()
    await page.getByRole('button', { name: 'Test: open once' }).click()
    await expect(page.getByRole('article')).toContainText(/Ready.*Main door.*The pulse was sent/s)
    await expectAccessible(page)
    await keepPicture(page, 'list.png')
    expect(switched.filter((url) => url.includes('turn=on'))).toHaveLength(1)

    far.close()
    const { code } = await server.api.post(`/v1/events/${event.id}/passes`, { name: 'Ada Lovelace' })
    await server.api.post(`/v1/locks/${event.lockId}/scans`, { code })
    await goTo(page, 'Tonight')
    await expect(page.getByText('Left turnstile did not open')).toBeVisible()

    await page.setViewportSize({ width: 360, height: 740 })
    await page.goto(`${server.url}/desk`)
    await expect(page.getByText('Left turnstile did not open')).toBeVisible()
    await expectAccessible(page)
    await keepPicture(page, 'desk.png')
    await page.getByRole('button', { name: 'Seen' }).click()
    await expect(page.getByText('Left turnstile is not working')).toBeVisible()
  } finally {
    far.close()
  }
})
