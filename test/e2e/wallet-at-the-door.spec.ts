import { expect, test } from './fixtures.ts'
import { keepPicture, readQr } from './support/screens.ts'

test.use({ viewport: { width: 375, height: 553 }, publicHost: 'kiosk.test' })

const HELD = 'Your pass is on this phone'
const SHOW = 'Show code for the scanner'
const SIZES = ['375x553', '360x560', '844x340', '320x454', '568x260', '280x653', '400x400', '390x760']
const tap = (page, name) => page.getByRole('button', { name, exact: true }).click()
const title = (page) => page.getByRole('heading', { level: 1 })
const myPasses = (page) => page.getByRole('link', { name: 'My passes' }).click()

async function add(page, { walletUrl }) {
  await page.goto(walletUrl)
  await tap(page, 'Add to this phone')
  await expect(title(page)).toHaveText(HELD)
}

async function venueOf({ api }, name = 'Ada Okafor') {
  const { event } = await api.setUp()
  return {
    pass: await api.post(`/v1/events/${event.id}/passes`, { name, tier: 'Balcony' }),
    scan: async (code) => (await api.post(`/v1/locks/${event.lockId}/scans`, { code })).reason,
    doorLink: async () => (await api.post(`/v1/locks/${event.lockId}/challenges`)).uri,
  }
}

test('the code and its button are whole and apart on every small screen', async ({ page, server }) => {
  const { pass } = await venueOf(server, 'María de los Ángeles Okafor-Lindqvist y Fernández de Córdoba')
  await add(page, pass)
  await tap(page, SHOW)
  for (const size of SIZES) {
    const [width, height] = size.split('x').map(Number)
    await page.setViewportSize({ width, height })
    const code = await page.getByRole('img', { name: 'QR code' }).boundingBox()
    const done = await page.getByRole('button', { name: 'Done' }).boundingBox()
    await keepPicture(page, `${size}.png`)
    for (const box of [code, done])
      expect(
        Math.min(box.x, box.y, width - box.x - box.width, height - box.y - box.height),
        size,
      ).toBeGreaterThan(0)
    expect(done.y > code.y + code.height || done.x > code.x + code.width, size).toBe(true)
    expect(code.width, size).toBeGreaterThan(200)
  }
})

test('with no connection, links and Back stay in the loaded page', async ({ page, context, server }) => {
  const { pass, scan, doorLink } = await venueOf(server)
  await add(page, pass)
  await context.setOffline(true)
  await tap(page, SHOW)
  await page.goBack()
  await expect(title(page)).toHaveText(HELD)
  await myPasses(page)
  await tap(page, SHOW)
  await page.getByRole('button', { name: 'Done' }).evaluate((done) => [done.click(), done.click()])
  await expect(title(page)).toHaveText('My passes')
  await page.goBack()
  await expect(title(page)).toHaveText(HELD)
  await page.goBack()
  await expect(title(page)).toHaveText('My passes')

  await context.setOffline(false)
  await page.goto(await doorLink())
  await tap(page, 'Check in')
  await expect(title(page)).toHaveText('Welcome')
  await context.setOffline(true)
  await myPasses(page)
  // The phone's clock is set back while it cannot ask for the time.
  await page.evaluate(() => {
    const { now } = Date
    Date.now = () => now() - 120_000
  })
  await tap(page, SHOW)
  await page.setViewportSize({ width: 390, height: 760 })
  expect(await scan(await readQr(page))).toBe('already_used')
  await tap(page, 'Done')
  await expect.poll(() => page.evaluate(() => history.state)).toEqual({})
  await page.goBack()
  await expect(title(page)).toHaveText('Welcome')
})

test('a link outlives a failed try, and a reissue leaves one pass', async ({ page, server }) => {
  const { pass, doorLink } = await venueOf(server)
  // The token's answer is lost. The next token arrives, and another wallet's try ends it.
  const lose = async (route) =>
    route.fetch({ url: server.url + new URL(route.request().url()).pathname }).then(() => route.abort())
  await page.route('**/authorize/token', lose, { times: 1 })
  await page.route('**/vci/credential', (route) => route.abort(), { times: 1 })
  await page.goto(pass.walletUrl)
  await tap(page, 'Add to this phone')
  await Promise.all([page.waitForRequest('**/vci/credential'), tap(page, 'Try again')])
  const { offerUri } = await server.api.get(`/v1/passes/${pass.id}`)
  const { grants } = JSON.parse(new URL(offerUri).searchParams.get('credential_offer'))
  const [[grant_type, code]] = Object.entries(grants)
  const body = new URLSearchParams({ grant_type, ...code })
  expect((await fetch(`${server.url}/main/authorize/token`, { method: 'POST', body })).status).toBe(200)
  await add(page, pass)

  await add(page, await server.api.post(`/v1/passes/${pass.id}/reissue`))
  await page.goto(await doorLink())
  await expect(page.getByRole('definition').first()).toBeVisible()
  await expect(page.getByRole('radio')).toHaveCount(0)
  await tap(page, 'Check in')
  await expect(title(page)).toHaveText('Welcome')
  await myPasses(page)
  await expect(page.getByRole('article')).toHaveCount(1)
  await page.getByRole('button', { name: 'Remove the pass of' }).click()
  await tap(page, 'Remove pass')
  await expect(title(page)).toHaveText('No passes yet')
})
