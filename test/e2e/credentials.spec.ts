import { expect, test } from './fixtures.ts'
import { expectAccessible, openSignedIn } from './support/screens.ts'

test('staff design a credential, and mend the field that is refused', async ({ page, server }) => {
  await openSignedIn(page, server, '/admin/credentials')
  await page.getByRole('button', { name: 'New credential' }).click()
  await page.getByLabel('Id', { exact: true }).fill('pass-member')
  await page.getByLabel('Name', { exact: true }).fill('Member card')
  await expect(page.getByRole('figure', { name: 'Preview' })).toContainText('Member card')
  await page.getByRole('button', { name: 'Add a claim', exact: true }).click()
  await page.getByRole('textbox', { name: 'Claim', exact: true }).fill('level')
  await page.getByLabel('Value').fill('3')
  await page.getByLabel('Expires after').fill('30')
  await page.getByRole('button', { name: 'Save' }).click()

  const id = page.getByLabel('Id', { exact: true })
  await expect(id).toBeFocused()
  await expect(id).toHaveAccessibleDescription('is reserved for event passes')
  await expectAccessible(page)
  await id.fill('member')
  await page.getByRole('button', { name: 'Save' }).click()

  await expect(page.getByRole('article', { name: 'member' })).toContainText('Valid for 30 days')
  expect(await server.api.get('/issuer-management/credentials/member')).toMatchObject({
    claims: { level: 3 },
    disclosureFrame: { _sd: ['level'] },
    lifeTime: 30 * 86_400,
  })
})
