import { expect, test } from './fixtures.ts'
import { goTo } from './support/admin.ts'
import { expectAccessible, keepPicture, openSignedIn } from './support/screens.ts'

test('staff preview a list, correct its columns and import it', async ({ page, server }) => {
  const event = await openSignedIn(page, server, '/admin')
  await goTo(page, 'Events', event.name, 'Guests')
  const buffer = Buffer.from(
    'Name,Ref,Status,Seat,Phone,Secret\nAda King,007,paid,A1,555,\nBo Berg,008,refunded,A2,556,',
  )
  await page.getByLabel('Drop a file').setInputFiles({ name: 'guests.csv', mimeType: 'text/csv', buffer })
  await expect(page.getByRole('row', { name: '3 Bo Berg Refunded' })).toBeVisible()
  await page.getByLabel('Barcode', { exact: true }).selectOption('Ref')
  await expect(page.getByRole('checkbox', { name: 'Ref' })).toBeHidden()
  await expect(page.getByRole('cell', { name: '007' })).toBeVisible()
  await page.getByRole('checkbox', { name: 'Phone' }).uncheck()
  await expect(page.getByRole('cell', { name: '555' })).toBeHidden()
  await page.getByLabel('Put these guests on a list').fill('Press')
  await expectAccessible(page)
  await keepPicture(page, 'preview.png', { fullPage: true })
  await page.getByRole('button', { name: 'Import', exact: true }).click()
  await expect(page.getByText('The guests are imported. New: 1.')).toBeVisible()
  expect((await server.api.post(`/v1/locks/${event.lockId}/scans`, { code: '007' })).reason).toBe('ok')
  await expect(page.getByRole('group', { name: 'Press' })).toContainText('Guests: 1')
  const [{ fields }] = (await server.api.get(`/v1/events/${event.id}/passes`)).items
  expect(fields).toEqual({ Seat: 'A1' })
})
