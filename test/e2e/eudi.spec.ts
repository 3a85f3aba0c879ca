import { expect, test } from './fixtures.ts'
import { keepPicture, openSignedIn, readQr } from './support/screens.ts'

test.use({ viewport: { width: 360, height: 740 } })

async function issuerBehind(link) {
  const offer = await fetch(new URL(link).searchParams.get('credential_offer_uri'))
  return (await offer.json()).credential_issuer
}

test("the desk and the guest's page both lead the EUDI wallet to its own issuer", async ({
  page,
  server,
}) => {
  await openSignedIn(page, server, '/desk')
  await page.getByLabel('Guest’s name').fill('Ada')
  await page.getByRole('button', { name: 'New pass for' }).click()
  await expect(page.getByLabel('Tier')).toBeFocused()
  await page.keyboard.press('Enter')
  const card = page.getByRole('region', { name: 'Ada' })
  const code = card.getByRole('img', { name: 'gives the guest their pass' })
  const walletUrl = await readQr(code)

  await card.getByLabel('Guest’s wallet').selectOption({ label: 'EU Digital Identity Wallet (EUDI)' })
  await expect.poll(() => readQr(code)).toMatch(/^openid-credential-offer:/)
  expect(await issuerBehind(await readQr(code))).toBe(`${server.publicUrl}/main/eudi`)
  await keepPicture(page, 'desk.png')

  await page.goto(walletUrl)
  const link = await page.getByRole('link', { name: 'Open in the EUDI wallet' }).getAttribute('href')
  expect(link).toMatch(/^haip-vci:/)
  expect(await issuerBehind(link)).toBe(`${server.publicUrl}/main/eudi`)
  await keepPicture(page, 'guest.png')
})
