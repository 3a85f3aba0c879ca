import { expect, test as base, VENUE } from './fixtures.ts'
import { keepPicture, violationsOf } from './support/screens.ts'

const PHONE = { viewport: { width: 390, height: 760 } }
const ADA = { name: 'Ada Okafor', tier: 'Balcony' }
const HELD = 'Your pass is on this phone'
const GONE = 'This link no longer works'

const test = base.extend({
  venue: async ({ server: { api, publicUrl } }, use) => {
    const { event } = await api.setUp()
    await use({
      api,
      event,
      wallet: `${publicUrl}/wallet`,
      issue: (guest = ADA, { id } = event) => api.post(`/v1/events/${id}/passes`, guest),
      doorLink: async ({ lockId } = event) => (await api.post(`/v1/locks/${lockId}/challenges`)).uri,
    })
  },
})
test.use(PHONE)

const tap = (page, name) => page.getByRole('button', { name, exact: true }).click()
const appLink = (page) => page.getByRole('link', { name: 'Open in my wallet app' })
const title = (page) => page.getByRole('heading', { level: 1 })

/** Waits for a screen, checks it with axe, and leaves a picture of it among the test's results. */
async function inspect(page, heading) {
  await expect(page.getByRole('heading', { name: heading }).first()).toBeVisible()
  expect(await violationsOf(page)).toEqual([])
  await keepPicture(page, `${heading.replace(/\W+/g, '-')}.png`)
}

async function add(page, pass) {
  await page.goto(pass.walletUrl)
  await tap(page, 'Add to this phone')
  await expect(title(page)).toHaveText(HELD)
  return pass
}

async function checkIn(page, venue) {
  await page.goto(await venue.doorLink())
  await tap(page, 'Check in')
}

function storedKey(page) {
  return page.evaluate(async () => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)))
    const database = await result(indexedDB.open('gatehouse-wallet'))
    const [{ key }] = await result(database.transaction('passes').objectStore('passes').getAll())
    return { type: key.secret.constructor.name, extractable: key.secret.extractable }
  })
}

for (const { publicHost, subtle, key } of [
  { publicHost: undefined, subtle: 'object', key: { type: 'CryptoKey', extractable: false } },
  { publicHost: 'kiosk.test', subtle: 'undefined', key: { type: 'Uint8Array' } },
]) {
  test.describe(`on ${publicHost ?? 'loopback'}`, () => {
    test.use({ publicHost })

    test('a guest takes a pass and gets in once', async ({ page, venue }) => {
      await add(page, await venue.issue())
      expect(page.url()).toBe(venue.wallet)
      expect(await page.evaluate(() => typeof crypto.subtle)).toBe(subtle)
      expect(await storedKey(page)).toEqual(key)
      await inspect(page, HELD)

      await page.goto(await venue.doorLink())
      await expect(page.getByRole('definition')).toHaveText([ADA.name, ADA.tier])
      await inspect(page, VENUE.eventName)
      await tap(page, 'Check in')
      await inspect(page, 'Welcome')
      await checkIn(page, venue)
      await inspect(page, 'Already used')

      const { items } = await venue.api.get(`/v1/locks/${venue.event.lockId}/verdicts`)
      expect(items).toMatchObject([{ reason: 'already_used' }, { decision: 'admit', pass: ADA }])
    })
  })
}

for (const minutes of [-20, 20]) {
  test(`a phone whose clock is ${minutes} minutes off gets in`, async ({ page, venue }) => {
    await page.clock.setSystemTime(Date.now() + minutes * 60_000)
    await add(page, await venue.issue())
    await checkIn(page, venue)
    await expect(title(page)).toHaveText('Welcome')
  })
}

test('opening a link spends nothing, and only the phone that took it sees the pass', async ({
  page,
  browser,
  venue,
}) => {
  const pass = await venue.issue()
  const other = await browser.newPage(PHONE)
  await other.goto(pass.walletUrl)
  await inspect(other, 'Your pass is ready')
  await expect(other.getByRole('article')).toContainText(VENUE.venueName)
  await expect(other.getByRole('article')).toContainText(VENUE.eventName)
  await expect(appLink(other)).toHaveAttribute(
    'href',
    `openid-credential-offer://${new URL(pass.walletUrl).search}`,
  )

  await add(page, pass)
  await page.goto(pass.walletUrl)
  await expect(title(page)).toHaveText(HELD)

  await tap(other, 'Add to this phone')
  await inspect(other, GONE)
  await other.close()
})

test('an offer by value is taken', async ({ page, venue }) => {
  const { walletUrl } = await venue.issue()
  const offer = await (await fetch(new URL(walletUrl).searchParams.get('credential_offer_uri'))).text()
  await add(page, {
    walletUrl: `${venue.wallet}/credential_offer?credential_offer=${encodeURIComponent(offer)}`,
  })
})

for (const lost of ['request', 'answer']) {
  test(`a pass survives a lost credential ${lost} and a reload`, async ({ page, venue }) => {
    const drop = async (route) => {
      if (lost === 'answer') await route.fetch()
      await route.abort()
    }
    await page.route('**/vci/credential', drop, { times: 1 })
    await page.goto((await venue.issue()).walletUrl)
    await tap(page, 'Add to this phone')
    await inspect(page, 'No connection to the venue')
    await page.reload()
    await tap(page, 'Add to this phone')
    await expect(title(page)).toHaveText(HELD)
    await checkIn(page, venue)
    await expect(title(page)).toHaveText('Welcome')
  })
}

test('a stale nonce is replaced', async ({ page, venue }) => {
  await page.route('**/vci/nonce', (route) => route.fulfill({ json: { c_nonce: 'stale' } }), { times: 1 })
  const errors = []
  // Read on the way, since Chromium may drop a body before it is asked for.
  await page.route('**/vci/credential', async (route) => {
    const response = await route.fetch()
    errors.push((await response.json()).error)
    await route.fulfill({ response })
  })
  await add(page, await venue.issue())
  expect(errors).toEqual(['invalid_nonce', undefined])
})

test('a browser that cannot store leaves the offer unspent', async ({ page, venue }) => {
  const pass = await venue.issue()
  await page.goto(pass.walletUrl)
  await page.evaluate(() => {
    IDBObjectStore.prototype.add = () => {
      throw new DOMException('full', 'QuotaExceededError')
    }
  })
  await tap(page, 'Add to this phone')
  await inspect(page, 'This browser cannot keep passes')
  await add(page, pass)
})

test('a revoked pass is refused with its reason', async ({ page, venue }) => {
  const { id } = await add(page, await venue.issue())
  await venue.api.post(`/v1/passes/${id}/status`, { status: 'revoked' })
  await checkIn(page, venue)
  await inspect(page, 'Pass cancelled')
})

test("a parent checks in the family from one scan, and another event's pass stays out of it", async ({
  page,
  venue,
}) => {
  const fair = await venue.api.post('/v1/events', { name: 'Spring Fair', timeZone: 'UTC' })
  await add(page, await venue.issue())
  await add(page, await venue.issue({ name: 'Ben <b>Okafor</b>' }))
  await add(page, await venue.issue(ADA, fair))

  await page.goto(await venue.doorLink())
  await expect(page.getByRole('radio')).toHaveCount(2)
  await inspect(page, 'You will share')
  await page.getByRole('radio', { name: 'Ben' }).check()
  await expect(page.getByRole('definition')).toHaveText(['Ben <b>Okafor</b>'])
  await tap(page, 'Check in')
  await expect(page.getByRole('main')).toContainText(/Welcome\s*Ben/)
  await tap(page, 'Use another pass')
  await expect(page.getByRole('radio', { name: ADA.name })).toBeChecked()
  await tap(page, 'Check in')
  await expect(page.getByRole('main')).toContainText(/Welcome\s*Ada/)
})

test('without a matching pass, the wallet app is offered', async ({ page, venue }) => {
  const link = await venue.doorLink()
  await page.goto(link)
  await inspect(page, 'No pass for this door here')
  await page.getByRole('button', { name: 'Choose my wallet app' }).click()
  await expect(page.getByRole('link', { name: 'Talao' })).toHaveAttribute(
    'href',
    /^https:..app.talao.co.*draft20/,
  )
  const app = new URL(await page.getByRole('link', { name: 'Paradym' }).getAttribute('href'))
  expect(app.protocol).toBe('openid4vp:')
  const asked = Object.fromEntries(new URL(link).searchParams)
  const request_uri = `${asked.request_uri}?device=same`
  expect(Object.fromEntries(app.searchParams)).toEqual({ ...asked, request_uri })
})

test('a check-in that does not reach the door can be tried again', async ({ page, venue }) => {
  await add(page, await venue.issue())
  await page.route('**/oid4vp/response', (route) => route.abort(), { times: 1 })
  await checkIn(page, venue)
  await inspect(page, 'The door’s answer did not arrive')
  await tap(page, 'Try again')
  await tap(page, 'Check in')
  await expect(title(page)).toHaveText('Welcome')
})

test('links that are dead, altered, insecure or cut short say so', async ({ page, venue }) => {
  const link = new URL(await venue.doorLink())
  const requestUri = link.searchParams.get('request_uri')
  const hosts = new Set()
  page.on('request', (request) => hosts.add(new URL(request.url()).host))
  for (const [name, value, heading] of [
    ['request_uri', requestUri.replace(/[^/]+$/, 'forgotten'), 'This code has expired'],
    ['client_id', 'x509_hash:other', 'This door could not be confirmed'],
    ['request_uri', requestUri.replace('127.0.0.1', 'elsewhere.test'), 'This link is not secure'],
    ['request_uri', '', 'This link is incomplete'],
  ]) {
    const changed = new URL(link)
    changed.searchParams.set(name, value)
    await page.goto(changed.href)
    await inspect(page, heading)
  }
  expect([...hosts]).toEqual([link.host])
})

test('a pass is removed only after a confirmation', async ({ page, venue }) => {
  await add(page, await venue.issue())
  await page.getByRole('link', { name: 'My passes' }).click()
  await inspect(page, 'My passes')
  const remove = page.getByRole('button', { name: `Remove the pass of ${ADA.name}` })
  await remove.click()
  await inspect(page, 'Remove this pass?')
  await tap(page, 'Keep it')
  await remove.click()
  await tap(page, 'Remove pass')
  await expect(title(page)).toHaveText('No passes yet')
  await page.reload()
  await inspect(page, 'No passes yet')
})

test.describe('on plain http', () => {
  test.use({ publicHost: 'kiosk.test' })

  test('a card is added with its code, and shares only what is asked', async ({ page, venue: { api } }) => {
    await api.post('/issuer-management/credentials', {
      id: 'member',
      config: {
        format: 'dc+sd-jwt',
        vct: 'urn:member',
        display: [{ name: 'Harbour <b>Club</b>' }],
        claims: [{ path: ['address', 'city'], display: [{ name: 'Town' }] }],
      },
      claims: { name: ADA.name, address: { city: 'Lagos', street: 'Marina' } },
      disclosureFrame: { _sd: ['name', 'address'], address: { _sd: ['city', 'street'] } },
      embeddedDisclosurePolicy: { policy: 'allowList', values: ['kiosk.test'] },
    })
    const offer = { response_type: 'uri', credentialConfigurationIds: ['member'], tx_code: '4711' }
    await page.goto((await api.post('/issuer-management/offer', offer)).walletUrl)
    await page.getByLabel('Confirmation code').fill('0000')
    await tap(page, 'Add to this phone')
    await expect(page.getByRole('alert')).toContainText('That code is not right')
    await page.getByLabel('Confirmation code').fill('4711')
    await tap(page, 'Add to this phone')
    await tap(page, 'Details of Harbour <b>Club</b>')
    await expect(page.getByRole('main')).toContainText(/Town\s*Lagos\s*Street\s*Marina/)

    const claims = [{ path: ['address', 'city'] }]
    const credentials = [{ id: 'card', format: 'dc+sd-jwt', meta: { vct_values: ['urn:member'] }, claims }]
    await api.post('/presentation-management', { id: 'town', dcql_query: { credentials } })
    const asked = await api.post('/presentation-management/request', {
      response_type: 'uri',
      requestId: 'town',
    })
    await page.goto(asked.walletUrl)
    await inspect(page, 'You will share from Harbour')
    await expect(page.getByRole('term')).toHaveText(['Address', 'Town'])
    await tap(page, 'Share')
    await expect(title(page)).toHaveText('Shared')
  })
})
