import { newAuthority } from '../support/tls.ts'
import { expect, test } from './fixtures.ts'
import { expectAccessible, openSignedIn } from './support/screens.ts'

test('an admin uploads a certificate, and the self-check says what phones would refuse', async ({
  page,
  server,
}) => {
  const { issue } = await newAuthority()
  const [own, other] = [await issue(['127.0.0.1']), await issue(['other.test'])]
  const choose = (label, text) =>
    page
      .getByLabel(label, { exact: true })
      .setInputFiles({ name: 'a.pem', mimeType: 'text/plain', buffer: Buffer.from(text) })
  const click = (name) => page.getByRole('button', { name, exact: true }).click()
  await openSignedIn(page, server, '/admin/https')
  await page.getByRole('radio', { name: 'Upload a certificate' }).check()
  await choose('Certificate and chain', own.chain)
  await choose('Private key', other.key)
  await click('Upload')
  await expect(page.getByRole('alert')).toContainText('does not belong to this certificate')

  await choose('Private key', own.key)
  await click('Upload')
  await expect(page.getByText(server.url.replace('http:', 'https:'))).toBeVisible()
  await click('Run the self-check')
  await expect(page.getByText('Use a certificate from a public authority')).toBeVisible()
  await expectAccessible(page)
})
