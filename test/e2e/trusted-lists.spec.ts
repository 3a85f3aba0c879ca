import { certify } from '../support/other-issuer.ts'
import { etsiXml, revocationList, STATUS } from '../support/trusted-lists.ts'
import { expect, test } from './fixtures.ts'
import { expectAccessible, keepPicture, openSignedIn } from './support/screens.ts'

test('a manager subscribes to a list, confirms its new signer and loads a revocation list', async ({
  page,
  server,
}) => {
  const click = (name) => page.getByRole('button', { name, exact: true }).click()
  const sees = (text) => expect(page.getByText(text).first()).toBeVisible()
  const load = (label, file) =>
    page.getByLabel(label).setInputFiles({ name: 'list', mimeType: 'text/plain', buffer: Buffer.from(file) })
  async function inspect(name) {
    await expectAccessible(page)
    await keepPicture(page, `${name}.png`, { fullPage: true })
  }
  const [signer, successor, root] = await Promise.all([certify(), certify(), certify({ ca: true })])
  const services = [
    { of: root, name: 'Made-up Registry' },
    { of: successor, status: `${STATUS}withdrawn` },
  ]
  await openSignedIn(page, server, '/admin/issuers')

  await click('Subscribe to a list')
  await load('Or load the list from a file', '<html>Sign in</html>')
  await sees('No list was found.')
  await inspect('trusted-list-form')
  await load('Or load the list from a file', etsiXml(signer, services, { days: -0.01 }))
  await page.getByText('Issuers: 1').click()
  await sees('Made-up Registry')
  await inspect('trusted-list-signer')
  await click('Trust this list')
  const row = page.getByRole('group', { name: 'Made-up Ministry' })
  await expect(row).toContainText('Out of date')

  await click('Edit')
  await load('Or load the list from a file', etsiXml(successor, services, { sequence: 2 }))
  await sees('This list has another signer')
  await click('Trust this list')
  await expect(row).toContainText('Up to date')

  await click('Load a revocation list')
  await load('Revocation list (CRL)', await revocationList(root, [signer]))
  await sees('Revoked: 1')
  await page.setViewportSize({ width: 360, height: 740 })
  await inspect('trusted-lists-phone')
})
