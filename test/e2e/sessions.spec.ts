import { decodeJwt } from 'jose'
import { receive } from '../support/plain-wallet.ts'
import { expect, test } from './fixtures.ts'
import { expectAccessible, openSignedIn, readQr } from './support/screens.ts'

test('an admin makes an offer, sees it taken, and revokes it', async ({ page, server }) => {
  for (const id of ['parking', 'membership']) {
    await server.api.post('/issuer-management/credentials', {
      id,
      config: { format: 'dc+sd-jwt', vct: `https://example.com/${id}` },
      claims: { name: 'A member', since: 2020 },
      keyBinding: true,
      statusManagement: true,
    })
  }
  await openSignedIn(page, server, '/admin/sessions?offer=membership')
  await page.getByRole('group', { name: 'Claims of membership' }).getByLabel('name').fill('Ada Lovelace')
  await page.getByRole('button', { name: 'JSON' }).click()
  await expect(page.getByLabel('Claims as JSON')).toHaveValue(/Ada Lovelace/)
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Make the offer' }).click()

  const session = page.getByRole('dialog', { name: 'Session' })
  await session.getByRole('button', { name: 'For the web wallet' }).click()
  expect(await readQr(session.getByRole('img', { name: 'QR code' }))).toContain('/wallet/credential_offer?')
  await session.getByRole('button', { name: 'For a wallet app' }).click()
  const { credential } = await receive(await readQr(session.getByRole('img', { name: 'QR code' })))
  expect(decodeJwt(credential.split('~')[0])).toMatchObject({ name: 'Ada Lovelace', since: 2020 })
  await expect(session.getByText('Completed')).toBeVisible()

  await session.getByRole('button', { name: 'Suspend' }).click()
  await session.getByRole('button', { name: 'Reinstate' }).click()
  await expect(session.getByText('Valid', { exact: true })).toBeVisible()
  await session.getByRole('button', { name: 'Revoke' }).click()
  await page.getByRole('dialog', { name: 'Revoke ' }).getByRole('button', { name: 'Revoke' }).click()
  await expect(session.getByText('Revoked')).toBeVisible()
  expect(await server.api.get('/session')).toMatchObject([{ credentialStatus: { membership: 1 } }])
  await page.keyboard.press('Escape')
  await expect(page.getByRole('group', { name: 'Ada Lovelace' })).toContainText('Revoked')
})
