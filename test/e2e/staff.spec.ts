import { expect, test } from './fixtures.ts'
import { goTo, goToTab } from './support/admin.ts'
import { expectAccessible, keepPicture, openSignedIn, readQr } from './support/screens.ts'

async function issue(page, name) {
  await page.getByLabel('Guest’s name').fill(name)
  await page.getByRole('button', { name: 'New pass for' }).click()
  await expect(page.getByLabel('Tier')).toBeFocused()
  await page.keyboard.press('Enter')
  const card = page.getByRole('region', { name })
  await expect(card).toBeVisible()
  return card
}

test('the desk issues, suspends, reinstates and revokes a pass', async ({ page, server }) => {
  const event = await openSignedIn(page, server, '/desk')
  const card = await issue(page, '<b>x</b>')
  await expect(page.getByLabel('Guest’s name')).toBeFocused()
  await expect(page.getByLabel('Guest’s name')).toBeEmpty()
  await expectAccessible(page)

  const code = await readQr(card.getByRole('img', { name: 'QR code of the printed ticket' }))
  await expect(card.getByText(code)).toBeVisible()
  const reason = async () => (await server.api.post(`/v1/locks/${event.lockId}/scans`, { code })).reason
  // The desk lists nobody until it is asked.
  await page.getByLabel('Guest’s name').fill('<b>x')
  const row = page.getByRole('list', { name: 'Guests' }).getByRole('button', { name: '<b>x</b>' })

  await card.getByRole('button', { name: 'Put on hold' }).click()
  await expect(row).toContainText('On hold')
  expect(await reason()).toBe('suspended')
  await card.getByRole('button', { name: 'Reinstate' }).click()
  await expect(row).toContainText('Not arrived')
  expect(await reason()).toBe('ok')
  await card.getByRole('button', { name: 'Revoke' }).click()
  await page.getByRole('button', { name: 'Revoke pass' }).click()
  await expect(row).toContainText('Revoked')
  expect(await reason()).toBe('revoked')
})

test('on a phone, the desk replaces an offer that was spent without reaching a wallet', async ({
  page,
  server,
}) => {
  await page.setViewportSize({ width: 375, height: 700 })
  await openSignedIn(page, server, '/desk')
  const card = await issue(page, 'Ada')
  const offerCode = card.getByRole('img', { name: 'gives the guest their pass' })
  await expect(offerCode).toBeInViewport({ ratio: 1 })
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375)

  await card.getByLabel('Guest’s wallet').selectOption('1.0')
  const offerUri = await readQr(offerCode)
  const offer = JSON.parse(new URL(offerUri).searchParams.get('credential_offer'))
  const [[grant_type, grant]] = Object.entries(offer.grants)
  await fetch(`${offer.credential_issuer}/authorize/token`, {
    method: 'POST',
    body: new URLSearchParams({ grant_type, 'pre-authorized_code': grant['pre-authorized_code'] }),
  })

  await expect.poll(() => readQr(offerCode)).not.toBe(offerUri)
})

test('the desk names bad input and keeps what was typed', async ({ page, server }) => {
  await openSignedIn(page, server, '/desk')
  await page.getByLabel('Guest’s name').fill('Ada')
  await page.getByRole('button', { name: 'New pass for' }).click()
  await page.getByLabel('E-mail').fill('ada at home')
  await page.keyboard.press('Enter')
  await expect(page.getByRole('alert')).toContainText('e-mail address')
  await expect(page.getByLabel('Full name')).toHaveValue('Ada')

  await page.getByRole('button', { name: 'Sign out' }).click()
  await page.reload()
  await expect(page.getByLabel('Password')).toBeFocused()
  await expectAccessible(page)
})

test('an admin edits the venue, makes an event, sets its door and opens its kiosk', async ({
  page,
  server,
}) => {
  await openSignedIn(page, server, '/admin/venue')
  await page.getByLabel('Venue name').fill('Pier Two')
  await page.getByRole('button', { name: 'Save' }).click()
  await expect(page.getByText('Saved')).toBeVisible()
  await expect(page.getByText('Phones cannot reach')).toBeVisible()
  await expectAccessible(page)

  await goTo(page, 'Events')
  await page.getByRole('button', { name: 'New event' }).click()
  await page.getByLabel('Event name').fill('Late Shov')
  await page.getByRole('button', { name: 'Create event' }).click()
  await expect(page.getByRole('heading', { name: 'Late Shov' })).toBeVisible()
  await page.getByRole('button', { name: 'Edit event' }).click()
  await page.getByLabel('Event name').fill('Late Show')
  await page.getByText('time zone and more').click()
  await page.getByLabel('Time zone').selectOption('Asia/Tokyo')
  await page.getByRole('button', { name: 'Save' }).click()

  await expect(page.getByText('Times are those of Asia/Tokyo')).toBeVisible()
  await goToTab(page, 'Doors')
  const card = page.getByRole('group', { name: 'Main door' })
  await card.getByRole('button', { name: 'Rules and settings' }).click()
  await page.getByLabel('New QR code every').fill('30')
  await page.getByLabel('A list that is not made yet').fill('Pottery')
  await expect(page.getByText('Lets every guest on the list “Pottery” in once.')).toBeVisible()
  await expect(page.getByLabel('The QR code opens')).toBeHidden()
  await keepPicture(page, 'door-form.png', { fullPage: true })
  await page.locator('form').getByText('Advanced', { exact: true }).click()
  await page.getByLabel('The QR code opens').selectOption('openid4vp')
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Save', exact: true }).click()
  await expect(card).toContainText('every 30 s')
  await expect(card).toContainText('on the list “Pottery”')

  await card.getByRole('button', { name: 'Open kiosk' }).click()
  await expect(page.getByText('Pier Two · Main door')).toBeVisible()
  await expect(page.getByRole('heading', { name: 'Late Show' })).toBeVisible()
  expect(await readQr(page)).toMatch(/^openid4vp:/)
})
