import { join } from 'node:path'
import QRCode from 'qrcode'
import { expect, test as base } from './fixtures.ts'
import { filmedCamera } from './support/camera.ts'
import { expectAccessible, keepPicture } from './support/screens.ts'
import { freePort, ServerProcess } from './support/server.ts'

const VCT = 'urn:example:member'
const PHONE = { viewport: { width: 360, height: 740 }, locale: 'en-GB' }
const ELSEWHERE = 'My card is in another venue’s wallet'

const test = base.extend({
  /** A second venue, with a server of its own. */
  club: async ({ dataDir }, use) => {
    const club = new ServerProcess({ dataDir: join(dataDir, 'club'), port: await freePort() })
    await club.start()
    await use(club)
    await club.kill()
  },
})
test.use(PHONE)

const tap = (page, name) => page.getByRole('button', { name, exact: true }).click()
const title = (page) => page.getByRole('heading', { level: 1 })

async function inspect(page, name) {
  await expectAccessible(page)
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
  await keepPicture(page, `${name}.png`)
}

/** The club issues cards, and the hall has a door for them. */
async function partners(club, hall) {
  await Promise.all([club.api.setUp({ venueName: 'Rowing Club' }), hall.api.setUp()])
  await club.api.post('/issuer-management/credentials', {
    id: 'member',
    config: { format: 'dc+sd-jwt', vct: VCT, display: [{ name: 'Member card' }] },
    claims: { name: 'Ada Okafor' },
    disclosureFrame: { _sd: ['name'] },
    keyBinding: true,
  })
  const certificate = await (await fetch(`${club.url}/main/authority.pem`)).text()
  await hall.api.post('/v1/trusted-issuers', { name: 'Rowing Club', certificate })
  const card = { id: 'card', format: 'dc+sd-jwt', meta: { vct_values: [VCT] }, claims: [{ path: ['name'] }] }
  const { id } = await hall.api.post('/v1/locks', {
    name: 'Boathouse',
    credentialQuery: { credentials: [card] },
  })
  const decisions = async () => (await hall.api.get(`/v1/locks/${id}/verdicts`)).items.map((v) => v.decision)
  return {
    doorLink: async () => (await hall.api.post(`/v1/locks/${id}/challenges`)).uri,
    /** Adds a card to the club's wallet at `origin`. */
    async takeCard(page, origin = club.url) {
      const offer = { response_type: 'uri', credentialConfigurationIds: ['member'] }
      const { uri } = await club.api.post('/issuer-management/offer', offer)
      await page.goto(`${origin}/wallet/credential_offer${uri.slice(uri.indexOf('?'))}`)
      if (origin !== club.url) await tap(page, 'Show the offer')
      await tap(page, 'Add to this phone')
      await expect(title(page)).toHaveText('Added to your wallet')
    },
    async goIn(page) {
      const before = await decisions()
      await expect(title(page)).toHaveText(`Open a request from ${hall.url}?`)
      await tap(page, 'Show the request')
      await expect(page.getByRole('main')).toContainText(`Your answer goes to ${hall.url}`)
      await expect(page.getByRole('main')).toContainText('Ada Okafor')
      await keepPicture(page, 'asks.png')
      expect(await decisions()).toEqual(before)
      await tap(page, 'Check in')
      await expect(title(page)).toHaveText('Welcome')
      expect(await decisions()).toEqual(['admit', ...before])
    },
  }
}

test('the door’s page leads to the club’s wallet, which also takes a photo or a pasted link', async ({
  page,
  server,
  club,
}) => {
  const { doorLink, takeCard, goIn } = await partners(club, server)
  // On plain http, a browser gives no camera.
  const wallet = club.url.replace('127.0.0.1', 'door.test')
  const fetched = []
  page.on('request', (request) => fetched.push(request.url()))
  await takeCard(page, wallet)

  await page.goto(await doorLink())
  await expect(page.getByRole('button', { name: ELSEWHERE })).toBeVisible()
  await keepPicture(page, 'door.png')
  await tap(page, ELSEWHERE)
  await page.getByLabel('That venue’s address').fill('club.test')
  await tap(page, 'Open that wallet')
  await expect(page.getByRole('alert')).toContainText('no secure connection')
  await page.getByLabel('That venue’s address').fill(`${wallet}/wallet`)
  await tap(page, 'Open that wallet')
  await goIn(page)

  await page.goto(await doorLink())
  await tap(page, ELSEWHERE)
  await inspect(page, 'remembered')
  await tap(page, wallet)
  await goIn(page)
  expect(fetched.filter((url) => /ScanPage|\.wasm/.test(url))).toEqual([])

  await page.goto(`${wallet}/wallet`)
  await page.getByRole('link', { name: 'Scan or paste a code' }).click()
  await page.getByLabel('Or paste the link').fill('https://menu.test/?table=4')
  await tap(page, 'Open')
  await expect(page.getByRole('alert')).toContainText('not a door’s code')
  await inspect(page, 'photo')
  await page.getByLabel('Or paste the link').fill(await doorLink())
  await tap(page, 'Open')
  await goIn(page)

  await page.getByRole('link', { name: 'My passes' }).click()
  await page.getByRole('link', { name: 'Scan or paste a code' }).click()
  const buffer = await QRCode.toBuffer(await doorLink())
  await page.locator('[type=file]').setInputFiles({ name: 'door.png', mimeType: 'image/png', buffer })
  await goIn(page)
})

test('on a secure origin the club’s wallet reads the door’s code with the camera', async ({
  playwright,
  launchOptions,
  dataDir,
  server,
  club,
}) => {
  const { doorLink, takeCard, goIn } = await partners(club, server)
  const film = join(dataDir, 'door.y4m')
  const flags = await filmedCamera(film, [[await doorLink(), 2]])
  const browser = await playwright.chromium.launch({
    ...launchOptions,
    args: [...launchOptions.args, ...flags],
  })
  try {
    const page = await browser.newPage(PHONE)
    await takeCard(page)
    await page.goto(`${club.url}/wallet/scan`)
    await goIn(page)
  } finally {
    await browser.close()
  }
})
