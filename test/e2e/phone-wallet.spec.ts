// Chromium's virtual wallet gives canned answers. So each call first arms it with an answer to that very request.
import { answerWith, ISO, requestIn, SIGNED, UNSIGNED } from '../support/browser-wallet.ts'
import { issueMdoc, MDL_QUERY } from '../support/mdoc-wallet.ts'
import { certify } from '../support/other-issuer.ts'
import { present, receive } from '../support/plain-wallet.ts'
import { expect, test } from './fixtures.ts'
import { startSite } from './support/login-site.ts'
import { expectAccessible, keepPicture } from './support/screens.ts'

test.use({ viewport: { width: 360, height: 700 } })

const USE = 'Use my phone’s wallet'
const button = (page, name) => page.getByRole('button', { name, exact: true })
const title = (page) => page.getByRole('heading', { level: 1 })

/** Set `respond` to a function from the requests to an answer. Without one, the guest declines. */
async function virtualWallet(page) {
  const session = await page.context().newCDPSession(page)
  const behave = (how) => session.send('DigitalCredentials.setVirtualWalletBehavior', how)
  const isThere = await behave({ action: 'decline' }).then(
    () => true,
    () => false,
  )
  test.skip(!isThere, 'This Chromium has no virtual wallet')
  const wallet = { respond: undefined }
  await page.exposeFunction('armWallet', async (requests, origin) => {
    const given = await wallet.respond?.(requests, origin)
    await behave(
      given ? { action: 'respond', protocol: given.protocol, response: given.data } : { action: 'decline' },
    )
  })
  await page.addInitScript(() => {
    for (const method of ['get', 'create']) {
      const real = navigator.credentials[method].bind(navigator.credentials)
      navigator.credentials[method] = async (options) => {
        await window.armWallet(options.digital.requests, location.origin)
        return real(options)
      }
    }
  })
  return wallet
}

const showing = (held, protocol, seenAt?) => (requests, origin) =>
  answerWith(held, requestIn(requests, protocol, seenAt ?? origin))

test('a door’s page takes a driving licence from the phone’s wallet', async ({ page, server: { api } }) => {
  const wallet = await virtualWallet(page)
  await api.setUp()
  const root = await certify({ ca: true })
  const signer = await certify({ by: root })
  await api.post('/v1/trusted-issuers', { certificate: root.pem })
  const lock = await api.post('/v1/locks', { name: 'Car hire', credentialQuery: MDL_QUERY })
  const { uri } = await api.post(`/v1/locks/${lock.id}/challenges`)

  await page.goto(uri)
  await expect(button(page, USE)).toBeVisible()
  await expectAccessible(page)
  await keepPicture(page, 'door.png')
  await button(page, USE).click()
  await expect(page.getByRole('status')).toContainText('Nothing was shared')
  await expect(page.getByRole('link', { name: 'Open in my wallet app' })).toBeVisible()
  await keepPicture(page, 'declined.png')

  wallet.respond = showing(await issueMdoc(signer), SIGNED, 'https://elsewhere.example')
  await button(page, USE).click()
  await expect(page.getByRole('main')).toHaveClass(/deny/)
  await keepPicture(page, 'refused.png')
  for (const protocol of [SIGNED, UNSIGNED, ISO]) {
    wallet.respond = showing(await issueMdoc(signer), protocol)
    await (protocol === SIGNED ? button(page, 'Use another pass').click() : page.reload())
    await button(page, USE).click()
    await expect(page.getByRole('main')).toHaveClass(/admit/)
  }
  await keepPicture(page, 'admitted.png')
  const { items } = await api.get(`/v1/locks/${lock.id}/verdicts`)
  expect(items.map(({ reason }) => reason).sort()).toEqual(['bad_holder_proof', 'ok', 'ok', 'ok'])
})

test('a pass goes to the phone’s wallet, logs in from there, and returns from an app', async ({
  page,
  server,
}) => {
  const { api, url } = server
  const wallet = await virtualWallet(page)
  const { event } = await api.setUp()
  const pass = await api.post(`/v1/events/${event.id}/passes`, { name: 'Ada' })
  let held
  await page.goto(pass.walletUrl)
  await button(page, 'Add to my phone’s wallet').click()
  await expect(page.getByRole('status')).toContainText('Nothing was added')
  await keepPicture(page, 'offer.png')
  wallet.respond = async ([{ protocol, data }]) => {
    const { credential_issuer_metadata, authorization_server_metadata, ...offer } = data
    expect([
      credential_issuer_metadata.credential_issuer,
      authorization_server_metadata.issuer,
      protocol,
    ]).toEqual([offer.credential_issuer, offer.credential_issuer, 'openid4vci-v1'])
    held = await receive(`x://?${new URLSearchParams({ credential_offer: JSON.stringify(offer) })}`)
    return { protocol, data: {} }
  }
  await button(page, 'Add to my phone’s wallet').click()
  await expect(page.getByRole('status')).toContainText('Sent to your wallet')

  const site = await startSite(url)
  const meta = { vct_values: [`urn:gatehouse:pass:${event.id}`] }
  site.lock = await api.post('/v1/locks', {
    name: 'Members’ area',
    allowedOrigins: [site.origin],
    credentialQuery: {
      credentials: [{ id: 'pass', format: 'dc+sd-jwt', meta, claims: [{ path: ['name'] }] }],
    },
  })
  const use = button(page, 'Wallet meines Handys verwenden')
  wallet.respond = showing(held, UNSIGNED, url)
  await page.goto(`${site.origin}/members`)
  await button(page, 'Mit Ihrem Pass anmelden').click()
  await expect(use).toBeVisible()
  await keepPicture(page, 'login.png')
  await use.click()
  await expect(page.getByRole('alert')).not.toBeEmpty()
  await expect(use).not.toHaveAttribute('aria-busy')
  wallet.respond = showing(held, UNSIGNED)
  await use.click()
  await expect(page.getByText('Hello, Ada')).toBeVisible()
  site.stop()

  await page.goto((await api.post(`/v1/locks/${event.lockId}/challenges`)).uri)
  await button(page, 'Choose my wallet app').click()
  const uri = await page.getByRole('link', { name: 'EUDI Wallet' }).getAttribute('href')
  await page.goto((await present(held, { uri })).body.redirect_uri)
  await expect(title(page)).toHaveText('Welcome')
})

test('a browser without the API loads nothing for it', async ({ page, server: { api } }) => {
  await page.addInitScript(() => delete window.DigitalCredential)
  const loaded = []
  page.on('request', (request) => loaded.push(request.url()))
  const { event } = await api.setUp()
  await page.goto((await api.post(`/v1/events/${event.id}/passes`, { name: 'Ada' })).walletUrl)
  await expect(page.getByRole('link', { name: 'Open in my wallet app' })).toBeVisible()
  await page.goto((await api.post(`/v1/locks/${event.lockId}/challenges`)).uri)
  await expect(button(page, 'Choose my wallet app')).toBeVisible()
  expect(loaded.filter((url) => /phone-?(answer|offer|wallet)|browser-requests/i.test(url))).toEqual([])
})
