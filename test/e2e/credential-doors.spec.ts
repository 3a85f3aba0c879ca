import { once } from 'node:events'
import { createServer } from 'node:http'
import { certify, issueCard, MEMBER, tokenList } from '../support/other-issuer.ts'
import { present, seconds } from '../support/plain-wallet.ts'
import { expect, test, VENUE } from './fixtures.ts'
import { goTo } from './support/admin.ts'
import { doorCode, expectAccessible, keepPicture, openSignedIn, readQr, verdict } from './support/screens.ts'

const ISS = 'https://club.example'
const REVOKED = 2

/** A club that the kiosk trusts. Its site serves each list once, and is down from then on. */
async function trustClub(api) {
  let list
  const site = createServer((_, response) => response.writeHead(list ? 200 : 503).end(list)).unref()
  await once(site.listen(0, '127.0.0.1'), 'listening')
  const uri = `http://127.0.0.1:${site.address().port}/list`
  const root = await certify({ ca: true })
  const signer = await certify({ by: root, uri: ISS })
  await api.post('/v1/trusted-issuers', { name: 'Rowing Club', certificate: root.pem, statusLists: [uri] })
  return {
    card: (idx, name, tier = 'gold') =>
      issueCard(signer, { iss: ISS, status: { status_list: { uri, idx } } }, { name, tier, number: idx }),
    async publish(goodFor) {
      list = tokenList(signer, uri, { marks: { [REVOKED]: 1 }, exp: seconds() + goodFor })
      await api.post('/v1/status-lists/sync')
      list = undefined
    },
  }
}

async function inspect(page, name) {
  await keepPicture(page, `${name}.png`, { fullPage: true })
  await expectAccessible(page)
}

const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click()

test('a member door is built, tried, used at its kiosk and desk, and removed', async ({
  page,
  server,
  context,
}) => {
  const { api, url } = server
  await openSignedIn(page, server, '/admin/events')
  await expect(page.getByRole('link', { name: VENUE.eventName })).toBeVisible()
  const club = await trustClub(api)
  await club.publish(3600)
  const ada = await club.card(1, 'Ada Lovelace')

  await test.step('the form', async () => {
    await goTo(page, 'Members', 'Doors for cards')
    await press(page, 'New door')
    await page.getByLabel('Door name').fill('Boathouse')
    await page.getByLabel('Card type').fill(MEMBER)
    await press(page, 'Add a field')
    await page.getByLabel('Field to ask for').last().fill('tier')
    await page.getByLabel('Must be one of').last().fill('gold, silver')
    await page.getByLabel('Rowing Club').check()
    await expect(page.getByText('need a field that identifies')).toBeVisible()
    await page.getByLabel('Field that identifies').fill('number')
    await page.getByLabel('Capacity').fill('40')
    await page.getByLabel('Past that').selectOption('admit')
    await inspect(page, 'form')

    await page.getByText('Advanced').first().click()
    await press(page, 'Something else (DCQL by hand)')
    await expect(page.getByLabel('DCQL query')).toHaveValue(/silver/)
    await page.getByLabel('DCQL query').fill('{"credentials": []}')
    await press(page, 'Create door')
    await expect(page.getByRole('alert')).toContainText('DCQL query (credentials')
    await page.getByLabel('The door asks for').selectOption('member')
    await press(page, 'Create door')
    await expect(page.getByText(`${MEMBER} from Rowing Club`)).toContainText('at most 40 people')
  })
  const [lock] = (await api.get('/v1/locks')).items

  await test.step('a trial, and the login settings', async () => {
    await press(page, 'Show a test code')
    const uri = await readQr(page.getByRole('img', { name: 'QR code to try' }))
    await present(await club.card(3, 'Bob', 'bronze'), { uri })
    await expect(page.getByText('would say “Credential needed”')).toBeVisible()
    await present(ada, { uri })
    await expect(page.getByText('would say “Welcome”')).toBeVisible()
    await expect(page.getByRole('row', { name: 'name Ada Lovelace' })).toBeVisible()

    await page.getByText('Advanced: Login for a website').click()
    const first = await page.getByLabel('New API key').inputValue()
    await press(page, 'Rotate')
    await press(page.getByRole('dialog'), 'Rotate')
    await expect(page.getByRole('dialog')).toBeHidden()
    const key = await page.getByLabel('New API key').inputValue()
    expect(key).not.toBe(first)
    expect((await api.get(`/v1/locks/${lock.id}/keys`)).items).toMatchObject([{ hint: key.slice(-4) }])
    await expect(page.getByLabel('Paste this')).toHaveValue(
      `<script src="${url}/login-button.js" data-api-key="${key}" async></script>`,
    )
    await page.getByLabel('Allowed origins').fill('https://shop.example')
    await press(page, 'Save')
    await expect(page.getByText('Saved')).toBeVisible()
    await inspect(page, 'lock')

    await press(page, 'Rules and settings')
    await expect(page.getByLabel('Must be one of').last()).toHaveValue('gold, silver')
    await press(page, 'Save')
    await expect(page.getByRole('button', { name: 'Show a test code' })).toBeVisible()
    expect(await api.get(`/v1/locks/${lock.id}`)).toEqual({
      ...lock,
      allowedOrigins: ['https://shop.example'],
    })
  })

  const desk = await context.newPage()
  await desk.goto(`${url}/desk`)
  await expect(desk.getByRole('heading', { level: 1 })).toHaveText(VENUE.eventName)
  await desk.getByRole('main').getByRole('combobox').first().selectOption(lock.id)
  const show = async (card, code = doorCode(page)) => present(card, { uri: await readQr(code) })

  await test.step('its kiosk', async () => {
    await page.bringToFront()
    await press(page, 'Open kiosk')
    await expect(page.getByText('Show your credential')).toBeVisible()
    await expect(page.getByRole('main')).not.toContainText(/ticket/i)
    await show(ada)
    await expect(verdict(page, 'admit')).toContainText('Ada Lovelace')
    await present(await club.card(REVOKED, 'Eve'), await api.post(`/v1/locks/${lock.id}/challenges`))
    await expect(verdict(page, 'deny')).toContainText('Credential revoked')
    await page.goto(`${url}/kiosk?lock=${lock.id}&direction=out`)
    await show(ada, page.getByRole('img', { name: 'QR code to check out' }))
    await expect(verdict(page, 'admit')).toContainText('Goodbye')
  })

  await test.step('a list that goes stale', async () => {
    await page.reload()
    await api.post('/v1/status-lists/sync')
    for (const screen of [page, desk])
      await expect(screen.getByText('A status list cannot be updated')).toBeVisible()
    await inspect(page, 'kiosk')
    await club.publish(2)
    await api.post('/v1/status-lists/sync')
    for (const screen of [page, desk])
      await expect(screen.getByText('A status list is out of date')).toBeVisible()
    await present(await club.card(4, 'Grace Hopper'), await api.post(`/v1/locks/${lock.id}/challenges`))
    await expect(desk.getByRole('status').filter({ hasText: 'current status list: 1' })).toContainText(
      'Grace Hopper',
    )
  })

  await test.step('its desk', async () => {
    await desk.bringToFront()
    await desk.getByRole('search').getByRole('textbox').fill('Ada')
    await expect(desk.getByRole('list', { name: 'Guests' }).getByRole('listitem')).toHaveCount(1)
    await expect(desk.getByRole('button', { name: /pass/i })).toHaveCount(0)
    await press(desk.getByRole('list', { name: 'Guests' }), 'Check in')
    await expect(desk.getByText('A name proves no credential')).toBeVisible()
    await inspect(desk, 'desk')
  })

  await test.step('it is no event, and can be removed', async () => {
    await desk.goto(`${url}/admin/events`)
    await expect(desk.getByRole('link', { name: VENUE.eventName })).toBeVisible()
    await expect(desk.getByRole('main')).not.toContainText('Boathouse')
    await goTo(desk, 'Members', 'Doors for cards')
    await press(desk, 'Manage')
    await press(desk, 'Remove door')
    await press(desk.getByRole('dialog'), 'Remove door')
    await expect(desk.getByText('No doors for cards yet')).toBeVisible()
  })
})

test('the web wallet answers a door for our own passes, and the door form keeps a query', async ({
  page,
  server,
  context,
}) => {
  const { api } = server
  const event = await openSignedIn(page, server, '/admin/locks')
  await press(page, 'New door')
  await page.getByLabel('Door name').fill('Lounge')
  await page.getByLabel('The door asks for').selectOption('pass')
  await press(page, 'Create door')
  await press(page, 'Show a test code')

  const phone = await context.newPage()
  const pass = await api.post(`/v1/events/${event.id}/passes`, { name: 'Ada' })
  await phone.goto(pass.walletUrl)
  await phone.getByRole('button', { name: 'Add to this phone' }).click()
  await expect.poll(async () => (await api.get(`/v1/passes/${pass.id}`)).inWallet).toBe(true)
  await expect(phone.getByRole('button', { name: /^Add(ing| to this phone)/ })).toBeHidden()
  await phone.goto(await page.getByRole('link', { name: 'Open on this device' }).getAttribute('href'))
  await phone.getByRole('button', { name: 'Check in' }).click()
  await expect(page.getByText('would say “Welcome”')).toBeVisible()

  const [{ credentialQuery }] = (await api.get('/v1/locks')).items
  const door = await api.patch(`/v1/locks/${event.lockId}`, { credentialQuery, rules: { entries: null } })
  await goTo(page, 'Events', event.name, 'Doors')
  await press(page, 'Rules and settings')
  await page.getByLabel('Door name').fill('Stage door')
  await press(page, 'Save')
  await expect(page.getByRole('group', { name: 'Stage door' })).toContainText('Asks for a card')
  expect(await api.get(`/v1/locks/${door.id}`)).toEqual({ ...door, name: 'Stage door' })
})
