import { expect, test } from './fixtures.ts'
import { goTo } from './support/admin.ts'
import { expectAccessible, keepPicture, openSignedIn } from './support/screens.ts'

const listOf = (...rows) => Buffer.from(['Name,Tier,Status,Barcode', ...rows].join('\n'))

test('a second import shows who changes, a refund shows as one, and the import is undone', async ({
  page,
  server,
}) => {
  const event = await openSignedIn(page, server, '/admin')
  const first = listOf(
    'Ada King,Floor,paid,K7Q2M9XA41',
    'Bo Berg,Floor,paid,P3W8Z5RB62',
    'Cy Ode,Floor,paid,H6T4N2VC83',
  )
  const drop = (buffer) =>
    page.getByLabel('Drop a file').setInputFiles({ name: 'guests.csv', mimeType: 'text/csv', buffer })
  await goTo(page, 'Events', event.name, 'Guests')
  await drop(first)
  await page.getByRole('button', { name: 'Import', exact: true }).click()
  await expect(page.getByRole('button', { name: 'Undo import' })).toBeVisible()
  await page.reload()
  const buffer = listOf('Eve Marsh,VIP,paid,K7Q2M9XA41', 'Bo Berg,Floor,refunded,P3W8Z5RB62')
  await drop(buffer)
  await expect(page.getByRole('group', { name: 'Who changes (2)' })).toContainText('Ada King → Eve Marsh')
  await expect(page.getByRole('group', { name: 'Missing from this list (1)' })).toContainText('Cy Ode')
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Import', exact: true }).click()
  await expect(page.getByRole('row', { name: /Bo Berg Refunded Imported list/ })).toBeVisible()
  await keepPicture(page, 'reimport.png', { fullPage: true })

  const desk = await page.context().newPage()
  await desk.goto(`${server.url}/desk`)
  await desk.getByLabel('Guest’s name').fill('Bo Berg')
  await desk.getByRole('button', { name: 'Bo Berg Refunded' }).click()
  await expect(desk.getByText(/Refunded · Imported list/)).toBeVisible()
  await keepPicture(desk, 'refund.png')

  await page.getByRole('button', { name: 'Undo import' }).click()
  await page.getByRole('dialog').getByRole('button', { name: 'Undo import' }).click()
  await expect(page.getByText('Passes taken back: 2.')).toBeVisible()
  expect((await server.api.post(`/v1/locks/${event.lockId}/scans`, { code: 'P3W8Z5RB62' })).reason).toBe('ok')
})
