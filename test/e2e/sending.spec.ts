import { hasOpenssl, makeChain } from '../support/apple-chain.ts'
import { googleAccount } from '../support/google-account.ts'
import { LOGIN, startSmtp } from '../support/smtp.ts'
import { expect, test } from './fixtures.ts'
import { goTo } from './support/admin.ts'
import { expectAccessible, keepPicture, openSignedIn, readQr } from './support/screens.ts'

async function issueAtDesk(page, server, email = '') {
  await page.goto(`${server.url}/desk`)
  await page.getByLabel('Guest’s name').fill('Zoë Müller')
  await page.getByRole('button', { name: 'New pass for' }).click()
  await page.getByLabel(/^E-mail/).fill(email)
  await page.keyboard.press('Enter')
}

test('an admin sets mail up, the desk sends on issue, and the mail gets in', async ({ page, server }) => {
  const smtp = await startSmtp()
  const press = (name) => page.getByRole('button', { name, exact: true }).click()
  const event = await openSignedIn(page, server, '/admin/mail')
  await page.getByLabel('Server', { exact: true }).fill('127.0.0.1')
  await page.getByLabel('Security').selectOption('none')
  await page.getByLabel('Port').fill(`${smtp.port}`)
  await page.getByLabel('User name').fill(LOGIN.user)
  await page.getByLabel('Mail password').fill('wrong')
  await page.getByLabel('Sender’s address').fill('door@venue.test')
  await page.getByRole('switch').check()
  await press('Save')
  await page.getByLabel('Send a test mail to').fill('me@venue.test')
  await press('Send test mail')
  await expect(page.getByRole('alert')).toContainText('refused the login')
  await page.getByLabel('Mail password').fill(LOGIN.password)
  await press('Save')
  await expect(page.getByLabel('Mail password')).toBeEmpty()

  smtp.refuse = { 'gone@guest.test': 550 }
  await server.api.post(`/v1/events/${event.id}/passes`, { name: 'Ada Lovelace', email: 'gone@guest.test' })
  await goTo(page, 'Events', event.name, 'Tickets')
  await expect(page.getByText('Unsent: 1')).toBeVisible()
  await press('Send unsent passes…')
  await press('Send now')
  await page.getByRole('link', { name: 'Outbox' }).click()
  await press('Failed · 1')
  await expect(page.getByText('refused this address')).toBeVisible()
  await expectAccessible(page)
  smtp.refuse = {}
  await press('Retry for Ada Lovelace')
  await expect(page.getByRole('button', { name: 'Sent · 1' })).toBeVisible()

  await issueAtDesk(page, server, 'zoe@guest.test')
  await expect(page.getByText('Sent by e-mail')).toBeVisible()
  await expectAccessible(page)
  await page.goto('about:blank')
  await page.setContent(smtp.mails[1].html)
  const code = await readQr(page)
  expect((await server.api.post(`/v1/locks/${event.lockId}/scans`, { code })).pass.name).toBe('Zoë Müller')
  await smtp.stop()
})

test('an admin sets both wallets up, and the desk’s QR codes lead to a pass', async ({ page, server }) => {
  test.skip(!hasOpenssl, 'openssl is not installed')
  const chain = makeChain()
  chain.openssl('pkcs12 -export -in pass.pem -inkey pass.key -passout pass:secret -out pass.p12')
  await openSignedIn(page, server, '/admin/apple-wallet')
  await page.getByLabel('Pass certificate').setInputFiles(chain.path('pass.p12'))
  await page.getByLabel('Apple’s WWDR certificate').setInputFiles(chain.path('wwdr.pem'))
  await page.getByRole('button', { name: 'Upload', exact: true }).click()
  await expect(page.getByRole('alert')).toContainText('The password does not open')
  await page.getByLabel('Password of the').fill('secret')
  await page.keyboard.press('Enter')
  await expect(page.getByText('pass.test.gatehouse')).toBeVisible()
  const { issuerId, keyFile } = googleAccount().upload
  await page.getByLabel('Issuer ID').fill(issuerId)
  const file = { name: 'key.json', mimeType: 'application/json', buffer: Buffer.from(keyFile) }
  await page.getByLabel('Service account’s key file').setInputFiles(file)
  await page.getByRole('button', { name: 'Save the key' }).click()
  await expect(page.getByText(`for issuer ${issuerId}`)).toBeVisible()
  await expectAccessible(page)
  await keepPicture(page, 'wallets.png', { fullPage: true })
  chain.remove()

  await issueAtDesk(page, server)
  await page.getByRole('button', { name: 'Apple Wallet…' }).click()
  const link = await readQr(page.getByRole('img', { name: 'add the pass to Apple Wallet' }))
  expect((await fetch(link)).headers.get('content-type')).toBe('application/vnd.apple.pkpass')
  await page.keyboard.press('Escape')
  await page.getByRole('button', { name: 'Google Wallet…' }).click()
  const short = await readQr(page.getByRole('img', { name: 'add the pass to Google Wallet' }))
  const { headers } = await fetch(short, { redirect: 'manual' })
  expect(headers.get('location')).toContain('https://pay.google.com/gp/v/save/')
})
