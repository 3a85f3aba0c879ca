import { expect, test } from './fixtures.ts'
import { goTo } from './support/admin.ts'
import { expectAccessible, keepPicture, openSignedIn, scan } from './support/screens.ts'

// These people are made up.
const LIST = 'Name,No,Ref\nAda King,901,k7Qm2xV9pL4w\nBo Berg,902,Zt5nB8cY3hJ6\nCy Dorn,903,f2Gs9Wd4Ke7u'
const link = (key) => `https://shop.example/in?k=${key}`

test('a manager teaches by one ticket, and the desk mends an unknown code', async ({ page, server }) => {
  const event = await openSignedIn(page, server, '/admin')
  const atDoor = async (code) => (await server.api.post(`/v1/locks/${event.lockId}/scans`, { code })).reason
  const button = (name) => page.getByRole('button', { name, exact: true })
  const dialog = page.getByRole('dialog')
  await goTo(page, 'Events', event.name, 'Guests')
  const file = { name: 'guests.csv', mimeType: 'text/csv', buffer: Buffer.from(LIST) }
  await page.getByLabel('Drop a file').setInputFiles(file)
  await button('Check with a real ticket').click()
  await page.getByLabel('Text of the ticket’s code').fill('902')
  await button('Find in the list').click()
  await expect(dialog).toContainText('holds only “No”, which anyone could guess')
  await keepPicture(page, 'teach-guessable.png')
  await scan(page, link('Zt5nB8cY3hJ6'))
  await expect(dialog).toContainText('the ticket of Bo Berg, in row 3. Its code is in the column “Ref”.')
  await expectAccessible(page)
  await keepPicture(page, 'teach-found.png')
  await button('Read all tickets this way').click()
  await expect(dialog).toBeHidden()
  await button('Import').click()
  await expect(page.getByText('The guests are imported.')).toBeVisible()
  expect(await atDoor(link('k7Qm2xV9pL4w'))).toBe('ok')

  const rules = page.getByRole('region', { name: 'How tickets are read' })
  await expect(rules).toContainText('k=CODE')
  await keepPicture(page, 'teach-rules.png', { fullPage: true })
  await rules.getByRole('button', { name: 'Remove' }).click()
  await dialog.getByRole('button', { name: 'Remove' }).click()
  await expect(rules).toBeHidden()

  await page.setViewportSize({ width: 360, height: 740 })
  await page.goto(`${server.url}/desk`)
  expect(await atDoor(link('f2Gs9Wd4Ke7u'))).toBe('unknown_code')
  await expect(page.getByText('This looks like the ticket of Cy Dorn.')).toBeVisible()
  await keepPicture(page, 'teach-desk.png')
  await button('Accept such tickets…').click()
  await button('Yes, accept such tickets').click()
  await expect(page.getByText('Scan this one again.')).toBeVisible()
  expect(await atDoor(link('f2Gs9Wd4Ke7u'))).toBe('ok')
})
