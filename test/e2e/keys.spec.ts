import { registeredKey } from '../support/keys.ts'
import { expect, test } from './fixtures.ts'
import { expectAccessible, openSignedIn } from './support/screens.ts'

test('a manager imports a key, makes it the default, rotates and deletes it', async ({ page, server }) => {
  const { body, leaf, middle } = await registeredKey()
  await openSignedIn(page, server, '/admin/keys')
  const dialog = page.getByRole('dialog')
  const click = (name, within) => within.getByRole('button', { name, exact: true }).click()

  await click('Import', page.getByRole('region', { name: 'Keys for credentials' }))
  await dialog.getByLabel('Description').fill('Registered')
  const buffer = Buffer.from(JSON.stringify(body.privateKey))
  await dialog
    .locator('[type=file]')
    .first()
    .setInputFiles({ name: 'key.json', mimeType: 'application/json', buffer })
  await dialog.getByLabel('Certificates').fill(middle.pem)
  await expect(dialog.getByLabel('Private key')).not.toBeEmpty()
  await click('Import', dialog)
  await expect(dialog.getByRole('alert')).toContainText('for another key')
  await dialog.getByLabel('Certificates').fill(body.crt.join('\n'))
  await click('Import', dialog)

  const row = page.getByRole('group', { name: 'Registered' })
  await expect(row).toContainText(leaf.subject)
  await expect(page.getByText('gatehouse.key')).toBeVisible()
  await expectAccessible(page)
  for (const step of ['Make default', 'Rotate', 'Delete']) {
    await click(step, row)
    await click(step, dialog)
  }
  await expect(dialog).toBeHidden()
  await expect(row).toBeHidden()
})
