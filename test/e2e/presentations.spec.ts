import { certify, issueCard, MEMBER } from '../support/other-issuer.ts'
import { present } from '../support/plain-wallet.ts'
import { expect, test } from './fixtures.ts'
import { expectAccessible, openSignedIn, readQr } from './support/screens.ts'

const iss = 'https://club.example'

test('a presentation request is built and tried', async ({ page, server }) => {
  const press = (name) => page.getByRole('button', { name, exact: true }).click()
  await openSignedIn(page, server, '/admin/presentations')
  const root = await certify({ ca: true })
  const signer = await certify({ by: root, uri: iss })
  await server.api.post('/v1/trusted-issuers', { name: 'Rowing Club', certificate: root.pem })

  await press('New request')
  await page.getByLabel('ID', { exact: true }).fill('member-check')
  await page.getByLabel('Card type').fill(MEMBER)
  await press('Create request')
  await press('Show a test code')
  const uri = await readQr(page.getByRole('img', { name: 'QR code to try this request' }))

  await present(await issueCard(signer, { iss, exp: 1 }), { uri })
  await expect(page.getByRole('alert')).toContainText('Refused: Credential expired.')
  await present(await issueCard(signer, { iss }, { name: 'Ada Lovelace' }), { uri })
  await expect(page.getByRole('row', { name: 'name Ada Lovelace' })).toBeVisible()
  await expectAccessible(page)
})
