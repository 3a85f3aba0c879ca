import { expect, test } from './fixtures.ts'
import { expectAccessible, keepPicture, openSignedIn } from './support/screens.ts'

test('staff preview a list, correct its columns and import it', async ({ page, server }) => {
  const event = await openSignedIn(page, server, '/admin')
  await page.getByRole('link', { name: 'Guest lists' }).click()
  const buffer = Buffer.from('Name,Ref,Status\nAda King,007,paid\nBo Berg,008,refunded')
  await page.getByLabel('Drop a file').setInputFiles({ name: 'guests.csv', mimeType: 'text/csv', buffer })
  await expect(page.getByRole('row', { name: '3 Bo Berg Refunded' })).toBeVisible()
  await page.getByLabel('Barcode').selectOption('Ref')
  await expect(page.getByRole('cell', { name: '007' })).toBeVisible()
  await expectAccessible(page)
  await keepPicture(page, 'preview.png', { fullPage: true })
  await page.getByRole('button', { name: 'Import', exact: true }).click()
  await expect(page.getByText('The list is imported. New: 1.')).toBeVisible()
  expect((await server.api.post(`/v1/locks/${event.lockId}/scans`, { code: '007' })).reason).toBe('ok')
})
