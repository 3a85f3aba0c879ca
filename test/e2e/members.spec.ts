import { expect, test } from './fixtures.ts'
import { expectAccessible, keepPicture, openSignedIn, readQr } from './support/screens.ts'

const LIST =
  'Member no.,First name,Last name,E-mail\n0042,Ada,Example,ada@example.org\n42,Ben,Madeup,\n42,Ben,Again,\n'

test('a manager imports members, hands out a card, and replaces it', async ({ page, server, context }) => {
  await server.api.post('/issuer-management/credentials', {
    id: 'club',
    config: { format: 'dc+sd-jwt', display: [{ name: 'Rowing club' }] },
    claims: { member_number: 1, level: 'Full' },
    disclosureFrame: { _sd: ['name'] },
    keyBinding: true,
    statusManagement: true,
  })
  await openSignedIn(page, server, '/admin/members')
  const press = (name, within = page) => within.getByRole('button', { name, exact: true }).click()
  await press('Import a list')
  await page
    .getByLabel('List of members')
    .setInputFiles({ name: 'club.csv', mimeType: 'text/csv', buffer: Buffer.from(LIST) })
  await expect(page.getByRole('row', { name: /0042.*Ada Example/ })).toBeVisible()
  await keepPicture(page, 'import.png', { fullPage: true })
  await press('Import')
  await expect(page.getByRole('group', { name: 'Ben Madeup' })).toContainText('Not collected')
  await expectAccessible(page)
  await keepPicture(page, 'list.png', { fullPage: true })

  await press('Add a member')
  await page.getByRole('dialog').getByLabel('Name').fill('Cleo Sample')
  await page.getByRole('dialog').getByLabel('Member number').fill('007')
  await press('Make the card')
  const cleo = page.getByRole('dialog', { name: 'Cleo Sample', exact: true })
  const link = await readQr(cleo.getByRole('img', { name: 'QR code of the new card' }))
  await keepPicture(page, 'new.png')
  const phone = await context.newPage()
  await phone.goto(link)
  await press('Add to this phone', phone)
  await expect(cleo.getByRole('status').first()).toContainText('Valid')
  await expect(cleo.getByText('007', { exact: true })).toBeVisible()
  await phone.close()

  await page.setViewportSize({ width: 360, height: 740 })
  await keepPicture(page, 'member.png')
  await press('Replace', cleo)
  await press('Replace', page.getByRole('dialog', { name: 'Replace the card' }))
  await expect(cleo.getByRole('listitem')).toContainText('Revoked')
  await expect(cleo.getByLabel('Link to the new card')).not.toHaveValue(link)
  await press('Erase', cleo)
  await press('Erase', page.getByRole('dialog', { name: 'Erase Cleo' }))
  await page.getByLabel('Search by name').fill('ada')
  await expect(page.getByRole('button', { name: 'Open', exact: true })).toHaveCount(1)
  await keepPicture(page, 'phone.png', { fullPage: true })
})
