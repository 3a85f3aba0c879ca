import { expect, test } from './fixtures.ts'
import { expectAccessible, keepPicture, openSignedIn, scan, verdict } from './support/screens.ts'

const button = (within, name) => within.getByRole('button', { name, exact: true })

/** Checks a screen, and that nothing of it is off the phone's side. */
async function inspect(page, name) {
  await keepPicture(page, `${name}.png`, { animations: 'disabled' })
  await expectAccessible(page)
  const beyond = await page.evaluate(() =>
    [...document.querySelectorAll('button, h2, p')]
      .filter((element) => element.getBoundingClientRect().right > innerWidth + 1)
      .map((element) => element.textContent),
  )
  expect(beyond).toEqual([])
}

test.use({ viewport: { width: 320, height: 568 }, reducedMotion: 'reduce' })

test('a phone on plain http works a door, in contact and alone', async ({ page, context, server }) => {
  const { api } = server
  const { event } = await api.setUp()
  const issue = (guest) => api.post(`/v1/events/${event.id}/passes`, guest)
  const ada = await issue({ name: 'Ada King', tier: 'Balcony', order: 'A-1' })
  await issue({ name: 'Ben King', order: 'A-1' })
  await issue({ name: 'Zoë Łukasik-Featherstonehaugh' })
  const late = await issue({ name: 'Cy Late' })
  const twice = await issue({ name: 'Dee Twice', tier: 'Standing' })
  await api.post(`/v1/locks/${event.lockId}/scans`, { code: twice.code })
  const link = new URL((await api.post('/v1/pairings', { name: 'North phone', role: 'door' })).url)
  link.hostname = 'door.test'
  await page.goto(link.href)
  const status = page.getByRole('banner')
  const count = page.getByRole('region', { name: 'The count' }).locator('strong')
  await expect(status).toHaveText(/In contact.*List up to date.*All sent/s)
  await inspect(page, 'plain')

  await scan(page, ada.code)
  await expect(verdict(page, 'admit')).toHaveText(/Ada King.*Balcony/s)
  await keepPicture(page, 'admit.png')
  await button(page, 'Party: 1 of 2 in').click()
  await expect(button(page, 'Check in all the rest (1)')).toBeVisible()
  await keepPicture(page, 'party.png')
  await button(page, 'Check in all the rest (1)').click()
  await expect(page.getByText('Party: 2 of 2 in')).toBeVisible()
  await scan(page, twice.code)
  await expect(verdict(page, 'deny')).toHaveText(/Already used.*Dee Twice.*Send the guest to the desk/s)
  await inspect(page, 'deny')
  await button(page, 'Next guest').click()

  await button(page, 'Search').click()
  await page.getByRole('searchbox').fill('zoe')
  await expect(button(page, 'Check in')).toBeVisible()
  await inspect(page, 'search')
  await button(page, 'Check in').click()
  await button(verdict(page, 'admit'), 'Undo').click()
  await expect(verdict(page, 'admit')).toBeHidden()
  await button(page, 'Scan').click()
  await expect(count).toHaveText('3')

  await context.setOffline(true)
  await scan(page, late.code)
  await expect(verdict(page, 'admit')).toHaveText(/Cy Late.*Decided alone/s)
  await button(page, 'Next guest').click()
  await button(page, 'Count one in').click()
  await expect(count).toHaveText('5')
  await expect(status).toHaveText(/Alone.*List \d+ sec old.*Unsent: 2/s)
  await keepPicture(page, 'alone.png')
  await button(page, 'Menu').click()
  await inspect(page, 'menu')
  await button(page, 'Sign out').click()
  await expect(page.getByRole('dialog')).toContainText('Entries not sent yet: 2')
  await button(page, 'Cancel').click()
  await context.setOffline(false)
  await expect(status).toHaveText(/In contact.*All sent/s)
  expect((await api.get(`/v1/passes/${late.id}/history`)).guest.inside).toBe(true)
  await button(page, 'Sign out').click()
  await button(page.getByRole('dialog'), 'Sign out').click()
  await expect(page.getByLabel('Password')).toBeVisible()
})

test('staff open the door screen from the desk, hold it sideways, look, ask a step and check out', async ({
  page,
  server,
}) => {
  const { api } = server
  const event = await openSignedIn(page, server, '/desk')
  const { code } = await api.post(`/v1/events/${event.id}/passes`, { name: 'Ada King', tier: 'Crew' })
  await page.setViewportSize({ width: 740, height: 330 })
  await button(page, 'Door screen').click()
  await button(page, 'Look').click()
  await scan(page, code)
  await expect(verdict(page, 'admit')).toContainText('nothing was counted')
  await keepPicture(page, 'look.png')
  await button(page, 'Next guest').click()

  await api.patch(`/v1/locks/${event.lockId}`, { steps: [{ id: 'id', kind: 'confirm', text: 'ID seen' }] })
  await button(page, 'In').click()
  await scan(page, code)
  await expect(page.getByRole('dialog')).toContainText('ID seen')
  await scan(page, 'NO-SUCH-TICKET-0001')
  await button(verdict(page, 'deny'), 'Next guest').click()
  await keepPicture(page, 'step.png')
  await page.getByRole('button', { name: /Confirm|Yes/ }).click()
  await expect(verdict(page, 'admit')).toContainText('Ada King')
  await button(page, 'Next guest').click()

  await button(page, 'Out').click()
  await inspect(page, 'sideways')
  await page.reload()
  await expect(button(page, 'Out')).toHaveAttribute('aria-pressed', 'true')
  await scan(page, code)
  await expect(verdict(page, 'admit')).toContainText('Goodbye')
})

test('out of contact, the desk offers no guest from an earlier search', async ({ page, server }) => {
  const event = await openSignedIn(page, server, '/desk')
  await server.api.post(`/v1/events/${event.id}/passes`, { name: 'Ada King' })
  const rows = page.getByRole('list', { name: 'Guests' }).getByRole('listitem')
  await page.getByLabel('Guest’s name').fill('Ada')
  await expect(rows).toHaveCount(1)
  // A lost Wi-Fi leaves requests hanging.
  await page.route('**/guests?*', () => {})
  await page.getByLabel('Guest’s name').fill('Ben')
  await expect(rows).toHaveCount(0)
})
