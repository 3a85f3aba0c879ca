import { present, receive } from '../support/plain-wallet.ts'
import { expect, test } from './fixtures.ts'
import { CLIENT_ENV } from './support/api.ts'
import {
  doorCode,
  keepPicture,
  openDoor,
  openSignedIn,
  readQr,
  scan,
  signIn,
  verdict,
} from './support/screens.ts'

const button = (page, name) => page.getByRole('button', { name, exact: true })
const anyVerdict = (page) => page.locator('[data-verdict-id]')

async function openMenu(page) {
  await button(page, 'Staff menu').click()
  await signIn(page)
}

test('the kiosk screen ends the staff login, but for a desk that is open beside it', async ({
  page,
  context,
  server,
}) => {
  await openSignedIn(page, server, '/desk')
  const toKiosk = () => page.getByRole('link', { name: 'Kiosk', exact: true }).click()
  const staffSessions = async () =>
    (await server.api.get('/v1/sessions')).items.filter(({ kind }) => kind === 'staff').length
  await expect(page.getByLabel('Guest’s name')).toBeVisible()
  const before = await staffSessions()
  await toKiosk()
  await expect(doorCode(page)).toBeVisible()
  await expect.poll(staffSessions).toBe(before - 1)
  await page.goBack()
  await signIn(page)
  await expect(page.getByLabel('Guest’s name')).toBeVisible()

  const desk = await context.newPage()
  await desk.goto(`${server.url}/desk`)
  await expect(desk.getByLabel('Guest’s name')).toBeVisible()
  await toKiosk()
  await expect(doorCode(page)).toBeVisible()
  await desk.reload()
  await button(desk, 'Sign out').click()
  await signIn(desk)
  await expect(desk.getByLabel('Guest’s name')).toBeVisible()
  await page.goto(`${server.url}/admin`)
  await expect(button(page, 'Sign in')).toBeVisible()
})

test('a paired tablet that faces guests goes back to its desk with a staff password', async ({
  page,
  server,
}) => {
  await server.api.setUp()
  await page.setViewportSize({ width: 375, height: 700 })
  await page.goto((await server.api.post('/v1/pairings', { name: 'North tablet', role: 'desk' })).url)
  await page.getByRole('link', { name: 'Kiosk', exact: true }).click()
  await expect(doorCode(page)).toBeVisible()
  await page.goBack()
  await page.getByRole('link', { name: 'Back to the kiosk' }).click()
  await openMenu(page)
  await expect(button(page, 'Back to work as North tablet')).toBeVisible()
  await keepPicture(page, 'menu.png')
  await button(page, 'Back to work as North tablet').click()
  await expect(page.getByLabel('Guest’s name')).toBeVisible()
  await expect(button(page, 'North tablet')).toBeAttached()
})

test('a guest whose verdict was never shown gets it by scanning again, unless revoked', async ({
  page,
  server,
}) => {
  let isSocketUp = true
  await page.routeWebSocket('**/live', (socket) => {
    socket
      .connectToServer()
      .onMessage((text) => (isSocketUp || !text.includes('"verdict"')) && socket.send(text))
  })
  const { event, issue } = await openDoor(page, server)
  const [ada, ben, cy, dee] = await Promise.all(['Ada', 'Ben', 'Cy', 'Dee'].map((name) => issue({ name })))
  const loseAnswers = () => page.route('**/scans', (route) => route.fetch().then(() => route.abort()))

  await loseAnswers()
  await scan(page, ada.code)
  await expect(verdict(page, 'admit')).toContainText('Ada')
  isSocketUp = false
  await scan(page, ben.code)
  await scan(page, cy.code)
  await expect(verdict(page, 'unanswered')).toBeVisible()
  await page.unrouteAll({ behavior: 'ignoreErrors' })
  await server.api.post(`/v1/passes/${cy.id}/status`, { status: 'revoked' })
  await page.reload()
  await expect(doorCode(page)).toBeVisible()
  await scan(page, cy.code)
  await expect(verdict(page, 'deny')).toContainText('cancelled')
  await scan(page, ben.code)
  await expect(verdict(page, 'admit')).toContainText('Ben')

  const late = Promise.withResolvers()
  await page.route('**/scans', (route) => late.promise.then(() => route.continue()), { times: 1 })
  await scan(page, dee.code)
  await scan(page, '4006381333931')
  await expect(verdict(page, 'deny')).toContainText('Code not recognised')
  const answered = page.waitForResponse('**/scans')
  late.resolve()
  await (await answered).finished()
  expect(await verdict(page, 'admit').count()).toBe(0)
  await scan(page, dee.code)
  await expect(verdict(page, 'admit')).toContainText('Dee')

  const { items } = await server.api.get(`/v1/locks/${event.lockId}/verdicts`)
  expect(items.map(({ reason }) => reason).sort()).toEqual([
    ...Array(4).fill('ok'),
    'revoked',
    'unknown_code',
  ])
})

test('an entrance shows its own guests, and not those of the desk or an exit', async ({
  page,
  browser,
  server,
}) => {
  const { event, issue } = await openDoor(page, server)
  const [ada, ben] = [await issue({ name: 'Ada' }), await issue({ name: 'Ben' })]
  const other = await browser.newPage()
  await other.goto(`${server.url}/desk`)
  await signIn(other)
  await expect(other.getByLabel('Guest’s name')).toBeVisible()
  await scan(other, ada.code)
  await expect(verdict(other, 'admit')).toContainText('Ada')
  expect(await anyVerdict(page).count()).toBe(0)

  const side = await server.api.post(`/v1/events/${event.id}/locks`, { name: 'Side door' })
  await other.goto(`${server.url}/kiosk?lock=${side.id}&direction=out`)
  await expect(other.getByText('Exit', { exact: true })).toBeVisible()
  const headers = { 'x-api-key': CLIENT_ENV.GATEHOUSE_CLIENT_SECRET }
  await fetch(`${server.url}/v1/locks/${side.id}`, { method: 'DELETE', headers })
  await expect(other.getByRole('heading', { name: 'This door was removed' })).toBeVisible()
  await other.goto(`${server.url}/kiosk?direction=out`)
  await expect(other.getByRole('heading', { name: 'This door was removed' })).toBeVisible()
  await keepPicture(other, 'removed.png')
  await openMenu(other)
  await other.getByRole('button', { name: 'Main door' }).click()
  await expect(other.getByText('Exit', { exact: true })).toBeVisible()
  await scan(other, ada.code)
  await expect(verdict(other, 'admit')).toContainText('Goodbye')
  expect(await anyVerdict(page).count()).toBe(0)

  await present(await receive(ben.offerUri), { uri: await readQr(page) })
  await expect(verdict(page, 'admit')).toContainText('Ben')
  await other.close()
})
