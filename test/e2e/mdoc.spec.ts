import { expect, test } from './fixtures.ts'
import { expectAccessible, openSignedIn } from './support/screens.ts'

test('staff design a card as an mdoc, and are asked for its type', async ({ page, server }) => {
  await openSignedIn(page, server, '/admin/credentials')
  await page.getByRole('button', { name: 'New credential' }).click()
  await page.getByLabel('Id', { exact: true }).fill('member')
  await page.getByLabel('Format').selectOption({ label: 'ISO mdoc (mso_mdoc)' })
  await page.getByRole('button', { name: 'Save' }).click()

  const type = page.getByLabel('Document type')
  await expect(type).toHaveAccessibleDescription(/needs a dot or a colon/)
  await expectAccessible(page)
  await type.fill('org.example.member.1')
  await page.getByRole('button', { name: 'Save' }).click()

  await expect(page.getByRole('article', { name: 'member' })).toBeVisible()
  const { config } = await server.api.get('/issuer-management/credentials/member')
  expect(config).toMatchObject({ format: 'mso_mdoc', doctype: 'org.example.member.1' })
})
