import { expect, test, VENUE } from './fixtures.ts'
import { goTo } from './support/admin.ts'
import { doorCode, expectAccessible, openSignedIn, readQr, signIn } from './support/screens.ts'

const button = (scope, name) => scope.getByRole('button', { name, exact: true })
const SCRIPTED_LOGO = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 60 30"><circle cx="15" cy="15" r="12"/>
  <path d="M32 27 44 3l12 24z" fill="#e0a800"/><script>document.documentElement.id = 'ran'</script></svg>`

async function pairTablet(page, tablet, name, role) {
  const dialog = page.getByRole('dialog')
  await button(page, 'Pair a phone or tablet').click()
  await dialog.getByLabel('Device name').fill(name)
  await dialog.getByLabel('Role').selectOption(role)
  await expect(dialog).toContainText('Phones cannot reach')
  await button(dialog, 'Show the QR code').click()
  const link = await readQr(dialog.getByRole('img', { name: 'QR code to pair a device' }))
  await expectAccessible(page)
  await tablet.goto(link)
  await expect(dialog).toContainText('is paired and ready')
  await page.keyboard.press('Escape')
  return link
}

test('an admin adds an account, pairs a tablet, signs it out from afar and reads the log', async ({
  page,
  browser,
  server,
}) => {
  const event = await openSignedIn(page, server, '/admin/staff')
  const dialog = page.getByRole('dialog')
  await button(page, 'New account').click()
  await dialog.getByLabel('Name').fill('Maya')
  await dialog.getByLabel('Password').fill('a long password')
  await button(dialog, 'Create account').click()
  await expect(page.getByRole('group', { name: 'Maya' })).toContainText('Door')

  await button(page, 'admin').click()
  await dialog.getByLabel('Old password').fill(VENUE.password)
  await dialog.getByLabel('New password').fill('another password')
  await dialog.getByLabel('Repeat the password').fill('another password')
  await button(dialog, 'Change password').click()
  await expect(dialog).toContainText('Saved')
  await page.keyboard.press('Escape')

  await goTo(page, 'Devices', 'Phones and screens')
  const tablet = await browser.newPage()
  const link = await pairTablet(page, tablet, 'North tablet', 'desk')
  await expect(button(tablet, 'North tablet')).toBeVisible()
  await expect(tablet.getByText('This account may not do that')).toBeHidden()
  await expectAccessible(page)
  await button(page.getByRole('group', { name: 'North tablet' }), 'Sign out now').click()
  await button(dialog, 'Sign out now').click()
  await expect(button(tablet, 'Sign in')).toBeVisible()
  await tablet.goto(link)
  await expect(tablet.getByText('This link has been used')).toBeVisible()
  await pairTablet(page, tablet, 'Foyer', 'kiosk')
  await expect(doorCode(tablet)).toBeVisible()
  await tablet.close()

  const pass = await server.api.post(`/v1/events/${event.id}/passes`, { name: 'Ada Lovelace' })
  await server.api.post(`/v1/passes/${pass.id}/status`, { status: 'revoked' })
  await goTo(page, 'Settings', 'Audit log')
  await expect(page.getByText('admin signed North tablet out.')).toBeVisible()
  await expectAccessible(page)
  await page.getByLabel('Show').selectOption('passes')
  await expect(page.getByText('revoked the pass of Ada Lovelace.')).toBeVisible()
  await expect(page.getByText('admin signed in.')).toBeHidden()
})

test('staff pages follow the browser, and the kiosk takes the venue’s language and look live', async ({
  page,
  browser,
  server,
}) => {
  await openSignedIn(page, server, '/admin/venue')
  const door = await browser.newPage({ locale: 'fr-CH' })
  await door.goto(`${server.url}/desk`)
  await expect(button(door, 'Se connecter')).toBeVisible()
  await door.getByLabel('Langue').selectOption('es')
  await expect(button(door, 'Iniciar sesión')).toBeVisible()
  await door.reload()
  await expect(button(door, 'Iniciar sesión')).toBeVisible()
  await expectAccessible(door)
  await door.goto(`${server.url}/kiosk`)
  await signIn(door)
  await expect(doorCode(door)).toBeVisible()

  await page.getByLabel('Guests’ language').selectOption('de')
  await button(page, 'Save').click()
  const logo = { name: 'logo.svg', mimeType: 'image/svg+xml', buffer: Buffer.from(SCRIPTED_LOGO) }
  await page.locator('[type=file]').setInputFiles(logo)
  await expect(button(page, 'Remove the logo')).toBeVisible()
  await page.getByLabel('Colour', { exact: true }).fill('FFD400')
  await button(page, 'Apply to all screens').click()
  await expect(door.locator('html')).toHaveCSS('--accent', '#ffd400')
  await expect(door.locator('html')).toHaveAttribute('lang', 'de')
  for (const screen of [page, door]) await expectAccessible(screen)

  await door.goto(server.url + (await door.locator('img.logo').getAttribute('src')))
  await expect(door.locator('circle')).toBeVisible()
  await expect(door.locator('#ran')).toHaveCount(0)
  await door.close()
})
