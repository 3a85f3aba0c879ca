import { expect, test, VENUE } from './fixtures.ts'
import { goTo } from './support/admin.ts'
import { expectAccessible, openSignedIn } from './support/screens.ts'

test('an admin makes a tenant, acts as it, and gives it a client whose key works', async ({
  page,
  server,
}) => {
  const click = (name) => page.getByRole('button', { name, exact: true }).click()
  await openSignedIn(page, server, '/admin/tenants')
  await click('New tenant')
  await page.getByLabel('Name', { exact: true }).fill('Rowing Club')
  await page.getByLabel('Id', { exact: true }).fill('club')
  await click('Create tenant')
  await click('I have copied it')
  await click('Open')
  await expect(page.getByText('Acting as Rowing Club')).toBeVisible()
  await goTo(page, 'Devices')
  await expect(page.getByRole('link', { name: 'Printing' })).toBeVisible()
  await expect(page.getByRole('link', { name: 'Scanners' })).toBeHidden()

  await goTo(page, 'Developers', 'API clients')
  await click('New client')
  await page.getByLabel('Offer credentials').check()
  await expectAccessible(page)
  await click('Create client')
  const key = await page.getByLabel('Secret', { exact: true }).inputValue()
  const me = await (await fetch(`${server.url}/v1/me`, { headers: { 'x-api-key': key } })).json()
  expect(me).toMatchObject({ tenant: 'club', roles: ['issuance:offer'] })
  await click('I have copied it')

  await click('Switch tenant')
  await click(`${VENUE.venueName} (main)`)
  await expect(page.getByRole('link', { name: 'Tenants' })).toBeVisible()
  await expect(page.getByRole('group', { name: 'club-admin' })).toBeHidden()
  await goTo(page, 'Devices')
  await expect(page.getByRole('link', { name: 'Scanners' })).toBeVisible()
})
