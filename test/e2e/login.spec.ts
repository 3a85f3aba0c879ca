import { expect, test as base } from './fixtures.ts'
import { startSite } from './support/login-site.ts'
import { expectAccessible, keepPicture, readQr } from './support/screens.ts'

const PHONE = { width: 390, height: 760 }
const LOG_IN = 'Log in with your pass'

const test = base.extend({
  venue: async ({ server: { api, url } }, use) => {
    const { event } = await api.setUp()
    const site = await startSite(url)
    const wanted = (id, vct, claim) => ({
      id,
      format: 'dc+sd-jwt',
      meta: { vct_values: [vct] },
      claims: [{ path: [claim] }],
    })
    const pass = `urn:gatehouse:pass:${event.id}`
    const lock = await api.post('/v1/locks', {
      name: 'Members’ area',
      allowedOrigins: [site.origin],
      credentialQuery: {
        credentials: [
          wanted('card', 'urn:club:card', 'name'),
          wanted('who', pass, 'name'),
          wanted('seat', pass, 'tier'),
        ],
        credential_sets: [{ options: [['card'], ['who', 'seat']] }],
      },
    })
    site.lock = lock
    async function addPass(page, name) {
      const issued = await api.post(`/v1/events/${event.id}/passes`, { name, tier: 'Balcony' })
      await page.goto(issued.walletUrl)
      await tap(page, 'Add to this phone')
      await expect(title(page)).toHaveText('Your pass is on this phone')
      return issued
    }
    await use({ api, event, site, lock, addPass, example: `${site.origin}/login-example#key=${lock.apiKey}` })
    site.stop()
  },
})

const button = (page, name) => page.getByRole('button', { name, exact: true })
const tap = (page, name) => button(page, name).click()
const title = (page) => page.getByRole('heading', { level: 1 })

async function inspect(page, name) {
  await expectAccessible(page)
  await keepPicture(page, `${name}.png`)
}

async function openWalletTab(page, name = 'Open on this device') {
  const [tab] = await Promise.all([
    page.context().waitForEvent('page'),
    page.getByRole('link', { name }).click(),
  ])
  return tab
}

test('a phone logs in on the example page of a second origin, and a third origin is refused', async ({
  page,
  browser,
  server,
  venue,
}) => {
  const phone = await browser.newPage({ viewport: PHONE })
  const pass = await venue.addPass(phone, 'Ada <b>Okafor</b>')
  await page.goto(`${venue.site.origin}/login-example`)
  await page.getByLabel('API key').fill(venue.lock.apiKey)
  await tap(page, 'Use this key')
  await button(page, LOG_IN).press('Enter')
  await expect(page.getByRole('timer')).toHaveText(/Time left: \d:\d\d/)
  await page.keyboard.press('Escape')
  await expect(button(page, LOG_IN)).toBeFocused()
  await page.keyboard.press('Enter')
  const link = await readQr(page)
  await expect(page.getByRole('link', { name: 'wallet app' })).toHaveAttribute(
    'href',
    `openid4vp://${new URL(link).search}%3Fdevice%3Dsame`,
  )
  await inspect(page, 'dialog')

  await phone.goto(link)
  await expect(title(phone)).toHaveText(`Log in to ${venue.site.origin}`)
  await expect(phone.getByRole('main')).toContainText('only if you started this login yourself')
  await inspect(phone, 'wallet-asks')
  await tap(phone, 'Do not log in')
  await expect(page.getByRole('alert')).toContainText('declined')

  await venue.api.post(`/v1/passes/${pass.id}/status`, { status: 'suspended' })
  await phone.reload()
  await tap(phone, 'Log in')
  await expect(phone.getByRole('main')).toContainText(/Not logged in\s*That pass is on hold/)
  await expect(page.getByRole('alert')).toContainText('That pass is on hold')
  await inspect(page, 'dialog-refused')

  await venue.api.post(`/v1/passes/${pass.id}/status`, { status: 'valid' })
  await phone.reload()
  await tap(phone, 'Log in')
  await expect(title(phone)).toHaveText('Logged in')
  await inspect(phone, 'wallet-done')
  await expect(page.getByRole('heading', { name: 'Logged in as Ada <b>Okafor</b>' })).toBeFocused()
  await expect(page.locator('#claims')).not.toContainText('Balcony')
  await inspect(page, 'example-done')
  await phone.close()

  const third = await startSite(server.url)
  await page.goto(venue.example.replace(venue.site.origin, third.origin))
  await tap(page, LOG_IN).finally(third.stop)
  await expect(page.getByRole('alert')).toContainText(`This site (${third.origin}) is not allowed`)
  await inspect(page, 'origin-refused')
})

test('on one phone the wallet’s tab hands back to the site, whose server checks the token', async ({
  page,
  context,
  venue,
}) => {
  await page.setViewportSize(PHONE)
  await venue.addPass(page, 'Ada')
  await page.goto(venue.example)
  await tap(page, LOG_IN)
  await tap(await openWalletTab(page), 'Log in')
  await expect(page.getByRole('heading', { name: 'Logged in as Ada' })).toBeVisible()
  await expect.poll(() => context.pages().length).toBe(1)

  await page.goto(`${venue.site.origin}/members`)
  await tap(page, 'Mit Ihrem Pass anmelden')
  await expect(page.getByRole('timer')).toHaveCSS('letter-spacing', 'normal')
  await expect(page.getByRole('dialog')).toHaveCSS('border-radius', '18px')
  await readQr(page)
  await keepPicture(page, 'strict-site.png')
  const posted = page.waitForRequest('**/login')
  await tap(await openWalletTab(page, 'Auf diesem Gerät öffnen'), 'Log in')
  await expect(page.locator('body')).toHaveText('Hello, Ada')

  const form = (await posted).postDataJSON()
  const postAgain = async () => (await page.request.post(`${venue.site.origin}/login`, { form })).text()
  expect(await postAgain()).toBe('The token has been used')
  await page.goto(`${venue.site.origin}/members`)
  expect(await postAgain()).toBe('The token is for another visitor')
})

test('a page whose socket died while the wallet was in front still gets the result', async ({
  page,
  venue,
}) => {
  await venue.addPass(page, 'Ada')
  let isAway = true
  // While away, a socket stays open and carries nothing.
  await page.routeWebSocket(/sessions\/socket/, (socket) => void (isAway || socket.connectToServer()))
  await page.goto(venue.example)
  await tap(page, LOG_IN)
  const wallet = await openWalletTab(page)
  await Promise.all([wallet.waitForEvent('close'), tap(wallet, 'Log in')])
  await expect(page.getByRole('dialog')).toBeVisible()
  isAway = false
  await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')))
  await expect(page.getByRole('heading', { name: 'Logged in as Ada' })).toBeVisible()
})

test('the button names a wrong key, an expiry, a restart and a kiosk out of reach', async ({
  page,
  server,
  venue,
}) => {
  const alert = page.getByRole('alert')
  const setLifetime = (challengeLifetime) =>
    venue.api.patch(`/v1/locks/${venue.lock.id}`, { challengeLifetime })
  await page.clock.setSystemTime(Date.now() + 20 * 60_000)
  await page.goto(`${venue.example}x`)
  await tap(page, LOG_IN)
  await expect(alert).toContainText('API key is not valid')

  await setLifetime(1)
  await page.goto(`${server.url}/login-example#key=${venue.lock.apiKey}`)
  await tap(page, LOG_IN)
  await expect(alert).toHaveText('The code has expired.')
  await setLifetime(600)
  await expect(button(page, 'Get a new code')).toBeFocused()
  await page.keyboard.press('Enter')
  await expect(page.getByRole('timer')).toHaveText(/ 9:\d\d/)

  await server.kill()
  await expect(page.getByRole('status')).toHaveText('Reconnecting…')
  await server.start()
  await expect(alert).toContainText('was lost')
  await server.kill()
  await tap(page, 'Get a new code')
  await expect(alert).toContainText('cannot be reached')
})

test('the wallet marks a pass at the entrance, clears it at the exit, and leaves it alone at a login', async ({
  page,
  venue,
}) => {
  await venue.addPass(page, 'Ada')
  await venue.addPass(page, 'Ben')
  const door = async (direction) =>
    page.goto((await venue.api.post(`/v1/locks/${venue.event.lockId}/challenges`, { direction })).uri)
  const radio = (name) => page.getByRole('radio', { name })

  await page.goto(venue.example)
  await tap(page, LOG_IN)
  await page.goto(await readQr(page))
  await tap(page, 'Log in')
  await expect(title(page)).toHaveText('Logged in')

  await door('in')
  await expect(radio('Ada Balcony')).toBeChecked()
  await radio('Ben').check()
  await tap(page, 'Check in')
  await expect(title(page)).toHaveText('Welcome')
  await door('out')
  await expect(radio('Ben Checked in')).toBeChecked()
  await tap(page, 'Check out')
  await expect(title(page)).toHaveText('Checked out')
  await door('in')
  await expect(radio('Ben Balcony')).toBeVisible()
})
