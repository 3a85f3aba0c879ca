import { readFileSync } from 'node:fs'
import { expect, test } from './fixtures.ts'
import { expectAccessible, keepPicture, openSignedIn } from './support/screens.ts'

test('a phone counts fast taps through lost answers and a reload, and the report agrees', async ({
  page,
  server,
}) => {
  const { api, url } = server
  await page.setViewportSize({ width: 360, height: 700 })
  const event = await openSignedIn(page, server, '/desk')
  await api.patch(`/v1/locks/${event.lockId}`, { rules: { capacity: 10 } })
  const bar = page.getByRole('region', { name: 'The count' })
  const plus = bar.getByRole('button', { name: 'Count one in' })
  const counted = async () => (await api.get(`/v1/events/${event.id}/inside`)).count
  await expect(bar).toContainText('0 / 10')
  await plus.click({ clickCount: 6 })
  await expect.poll(counted).toBe(6)

  await page.route('**/counts', (route) => route.fetch().then(() => route.abort()))
  await plus.click({ clickCount: 3 })
  await expect(page.getByText('Clicks not sent yet: 3.')).toBeVisible()
  await expect.poll(counted).toBe(7)
  await expect(bar.locator('strong')).toHaveText('9')
  await expect(bar).toContainText('Nearly full: 1 left')
  await keepPicture(page, 'phone.png')
  await page.unrouteAll({ behavior: 'ignoreErrors' })
  await page.reload()
  await expect.poll(counted).toBe(9)
  await api.post(`/v1/locks/${event.lockId}/counts`, { change: 3 })
  await expect(bar).toContainText('2 over capacity')
  await bar.getByRole('button', { name: 'Count one out' }).dblclick()
  await expect(bar).toContainText('Full')
  await expectAccessible(page)

  await page.setViewportSize({ width: 1280, height: 900 })
  await bar.getByRole('button', { name: 'Correct the count' }).click()
  await page.getByLabel('People inside now').fill('9')
  await page.getByLabel('Reason').fill('Counted the room')
  await page.getByRole('button', { name: 'Set the count' }).click()
  await expect(bar.locator('strong')).toHaveText('9')
  await keepPicture(page, 'desk.png')

  await page.goto(`${url}/admin/events/${event.id}`)
  const notice = page.getByRole('link', { name: 'Over capacity · Up to 2 too many' })
  await expect(notice).toBeVisible()
  await keepPicture(page, 'over.png')
  await notice.click()
  await expect(page.getByRole('listitem').filter({ hasText: 'Counted the room' })).toContainText('10 → 9')
  await expect(page.getByRole('listitem').filter({ hasText: 'Up to 2 too many, from' })).toBeVisible()
  await expect(page.getByText('9 / 10 inside')).toBeVisible()
  await expectAccessible(page)
  await keepPicture(page, 'report.png')
  const saved = page.waitForEvent('download')
  await page.getByRole('button', { name: 'Download PDF' }).click()
  expect(readFileSync(await (await saved).path(), 'latin1')).toMatch(/^%PDF/)
})
