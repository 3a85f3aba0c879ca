import { readFileSync } from 'node:fs'
import { expect, test, VENUE } from './fixtures.ts'
import { goToTab } from './support/admin.ts'
import { expectAccessible, keepPicture, openSignedIn } from './support/screens.ts'

test('everyone is checked out once, though the answer is lost, and the day’s end can do it too', async ({
  page,
  server,
}) => {
  const { api } = server
  const event = await openSignedIn(page, server, '/admin/dashboard')
  const inside = page.getByRole('region', { name: 'Inside now' })
  const confirm = page.getByRole('dialog').getByRole('button', { name: 'Check everyone out' })
  async function arrive() {
    const { code } = await api.post(`/v1/events/${event.id}/passes`, { name: 'Ada Lovelace' })
    await api.post(`/v1/locks/${event.lockId}/scans`, { code })
  }
  await arrive()
  await expect(inside.locator('strong')).toHaveText('1')
  await page.getByRole('button', { name: 'Check everyone out' }).click()
  await expectAccessible(page)
  await page.route(
    '**/check-outs',
    async (route) => {
      await route.fetch()
      await arrive()
      await route.abort()
    },
    { times: 1 },
  )
  await confirm.click()
  await expect(page.getByRole('dialog').getByRole('alert')).toBeVisible()
  await confirm.click()
  await expect(page.getByRole('dialog')).toBeHidden()
  await expect(inside.locator('strong')).toHaveText('1')

  await page.getByRole('button', { name: 'Edit event' }).click()
  await page.getByText('time zone and more').click()
  await page.getByRole('switch', { name: 'Check everyone out at the day’s end' }).check()
  await page.getByRole('button', { name: 'Save' }).click()
  await expect.poll(async () => (await api.get(`/v1/events/${event.id}`)).checkOutAtDayEnd).toBe(true)
})

test('the dashboard follows the door, and its guests are exported, printed and erased', async ({
  page,
  server,
}) => {
  const { api } = server
  await page.addInitScript(() => (window.print = () => (document.body.dataset.printed = 'yes')))
  const event = await openSignedIn(page, server, '/admin/dashboard')
  const card = (name) => page.getByRole('region', { name, exact: true })
  const button = (name) => page.getByRole('button', { name, exact: true })
  await expect(card('Arrivals over time')).toContainText('Nobody has arrived yet')
  await expectAccessible(page)

  await api.patch(`/v1/locks/${event.lockId}`, { rules: { capacity: 2 } })
  const passes = []
  for (const name of ['Zoë <b>Müller</b>', 'ليلى حداد', 'Ada Lovelace', 'Bo Barred'])
    passes.push(await api.post(`/v1/events/${event.id}/passes`, { name, lists: ['Press'] }))
  await api.post(`/v1/passes/${passes[3].id}/status`, { status: 'revoked' })
  for (const { code } of passes) await api.post(`/v1/locks/${event.lockId}/scans`, { code })
  await expect(card('Inside now')).toContainText('2 of 2')
  await expect(card('Arrived')).toContainText('2 of 3')
  await expect(card('Doors')).toContainText('Full')
  await expect(card('Denials by reason').getByRole('listitem')).toHaveCount(2)
  await page.getByText('Show as a table').click()
  await expect(page.getByRole('row')).toHaveCount(13)
  await expectAccessible(page)

  await keepPicture(page, 'overview.png', { fullPage: true })
  await goToTab(page, 'Reports')
  await expect(card('By list').getByRole('row', { name: 'Press' }).getByRole('cell')).toHaveText([
    '3',
    '2',
    '1',
  ])
  await expect(card('Who scanned').getByRole('cell')).toHaveText(['2', '0', '2'])
  await keepPicture(page, 'reports.png', { fullPage: true })
  const downloading = page.waitForEvent('download')
  await button('Download Guests as CSV').click()
  expect(readFileSync(await (await downloading).path(), 'utf8')).toContain('ليلى حداد')

  await button('Print the list').click()
  await expect(page.locator('body')).toHaveAttribute('data-printed', 'yes')
  await page.emulateMedia({ media: 'print' })
  await expect(page.getByRole('listitem')).toHaveText([
    /Ada Lovelace\s*Press/,
    /× Bo Barred NO ENTRY/,
    /✓ Zoë <b>Müller<\/b> inside/,
    /✓ ليلى حداد/,
  ])
  await expect(page.getByRole('navigation')).toHaveCount(0)
  await keepPicture(page, 'fallback.png')
  await page.emulateMedia({ media: 'screen' })

  await page.getByRole('switch').check()
  await page.getByLabel('Last day of the event').fill('2099-03-01')
  await button('Save').click()
  await button('Schedule the erasure').click()
  await expect(card('Erase after the event')).toContainText('will be erased on April 1, 2099')

  await button('Erase all guests’ data').click()
  await page.getByLabel('Type the event’s name').fill('Another night')
  await button('Erase for good').click()
  await expect(page.getByRole('dialog')).toContainText('Nothing was erased')
  await expectAccessible(page)
  await page.getByLabel('Type the event’s name').fill(VENUE.eventName)
  await button('Erase for good').click()
  await expect(card('Erase now')).toContainText('Guests erased: 4 of 4')
  await expectAccessible(page)

  await goToTab(page, 'Overview')
  await expect(card('Arrived')).toContainText('2 of 3')
  await server.kill()
  await expect(page.getByText('These figures are from')).toBeVisible()
})
