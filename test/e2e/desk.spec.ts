import { expect, test } from './fixtures.ts'
import { goTo, goToTab } from './support/admin.ts'
import { doorCode, expectAccessible, keepPicture, openSignedIn, scan, verdict } from './support/screens.ts'

const button = (within, name) => within.getByRole('button', { name, exact: true })
const region = (page, name) => page.getByRole('region', { name })

async function openDesk(page, server, guests) {
  const event = await openSignedIn(page, server, '/desk')
  const passes = []
  for (const guest of guests) passes.push(await server.api.post(`/v1/events/${event.id}/passes`, guest))
  const search = page.getByLabel('Guest’s name')
  await expect(search).toBeFocused()
  const atDoor = ({ code }, more) => server.api.post(`/v1/locks/${event.lockId}/scans`, { code, ...more })
  return { event, passes, search, atDoor }
}

test('staff find a guest by keyboard, look, check in, undo, and are told of a note', async ({
  page,
  server,
}) => {
  await page.setViewportSize({ width: 1360, height: 800 })
  const {
    passes: [zoe, , ada],
    search,
    atDoor,
  } = await openDesk(page, server, [
    { name: 'Zoë Müller', tier: 'Balcony', email: 'zoe@guest.test' },
    { name: 'Jonas Mulder', tier: 'Stalls', email: 'jonas@guest.test' },
    { name: 'Ada Okafor', tier: 'Crew', email: 'ada@guest.test' },
    { name: 'Inès Moreau', tier: 'Stalls', email: 'ines@guest.test' },
  ])
  const rows = page.getByRole('list', { name: 'Guests' }).getByRole('listitem')
  await search.fill('mul')
  await expect(rows).toHaveCount(2)
  if (!(await rows.first().textContent()).includes('Zoë')) await search.press('ArrowDown')
  await search.press('Enter')
  const card = region(page, 'Zoë Müller')
  await expect(button(card, 'Check in')).toBeFocused()
  await page.keyboard.press('Enter')
  await expect(card.getByRole('status')).toHaveText('Checked in.')
  await expect(search).toBeFocused()
  await button(card, 'Undo').click()
  await expect(card).toContainText('Undone by admin')
  await button(card, 'Look').click()
  await expect(card.getByRole('status')).toContainText('Would be let in')

  await card.getByRole('tab', { name: 'Note and details' }).click()
  await card.getByLabel('Note', { exact: true }).fill('Wheelchair: take her to the lift')
  await card.getByLabel('Tier').fill('Box')
  await button(card, 'Save').click()
  await expect(card.getByText('Saved')).toBeVisible()
  await expectAccessible(page)
  await button(card, 'Close').click()

  await page.getByLabel('Scans on this screen').selectOption('look')
  await scan(page, zoe.code)
  await expect(verdict(page, 'admit')).toHaveText(/nothing was counted.*Would be let in.*Box.*Wheelchair/s)
  await expect(card).toContainText('Not arrived')
  await expectAccessible(page)
  await keepPicture(page, 'look.png')
  await button(page, 'Count scans again').click()

  expect((await atDoor(zoe)).reason).toBe('ok')
  const alert = page.getByRole('alert').filter({ hasText: 'Zoë Müller has arrived' })
  await expect(alert).toContainText('take her to the lift')
  await page.reload()
  await atDoor(ada)
  await atDoor(ada)
  await atDoor({ code: 'not a ticket' })
  await button(alert, 'Open guest').click()
  await expect(region(page, 'Turned away').getByRole('listitem')).toHaveCount(2)
  await expectAccessible(page)
  await keepPicture(page, 'desk.png')
  await page.setViewportSize({ width: 375, height: 760 })
  await keepPicture(page, 'phone.png', { fullPage: true })
  await button(alert, 'Got it').click()
  await page.reload()
  await expect(region(page, 'Turned away')).toContainText('Code not recognised')
  await expect(alert).toBeHidden()
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375)
})

test('each denial has its fix, and a lost answer or connection costs no entry', async ({
  page,
  server,
  context,
}) => {
  const {
    event,
    passes: [ada, ben, cy],
    search,
    atDoor,
  } = await openDesk(page, server, [{ name: 'Ada' }, { name: 'Ben' }, { name: 'Cy' }])
  const denials = region(page, 'Turned away')
  const history = async ({ id }) => (await server.api.get(`/v1/passes/${id}/history`)).verdicts
  const kiosk = await context.newPage()
  await kiosk.goto(`${server.url}/kiosk`)
  await expect(doorCode(kiosk)).toBeVisible()
  await page.bringToFront()

  await search.fill('Cy')
  await expect(page.getByText('1 guest found')).toBeVisible()
  await page.route('**/check-ins', (route) => route.fetch().then(() => route.abort()), { times: 1 })
  await button(page, 'Check in').click()
  await expect(verdict(page, 'admit')).toContainText('Cy')
  expect(await kiosk.locator('[data-verdict-id]').count()).toBe(0)
  expect(await history(cy)).toHaveLength(1)
  await kiosk.close()

  await atDoor(ada)
  await atDoor(ada)
  await button(denials, 'Undo that entry, check in now').click()
  await expect(denials).toContainText('Nobody needs help')
  expect(await history(ada)).toMatchObject([
    { reason: 'ok', by: 'admin' },
    { decision: 'deny' },
    { undone: { by: 'admin' } },
  ])

  await server.api.post(`/v1/passes/${ben.id}/status`, { status: 'suspended' })
  await atDoor(ben)
  await button(denials, 'Reinstate and check in').click()
  await expect(verdict(page, 'admit')).toContainText('Ben')
  await expect(denials.getByRole('button', { name: 'Undo', exact: true })).toHaveCount(2)

  await server.api.post(`/v1/passes/${cy.id}/reissue`)
  await atDoor(cy)
  await button(denials, 'Open guest').click()
  await button(region(page, 'Cy'), 'Let in anyway…').click()
  await page.getByLabel('Another reason').fill('Lost the new ticket')
  await expectAccessible(page)
  await page.keyboard.press('Enter')
  await expect(region(page, 'Cy')).toContainText(/despite “Already used”: Lost the new ticket/)

  await atDoor({ code: 'not a ticket' })
  await button(denials, 'Search by name').click()
  await expect(search).toBeFocused()

  await server.kill()
  await expect(page.getByRole('alert')).toContainText('No connection')
  await server.start()
  await server.api.post(`/v1/locks/${event.lockId}/scans`, { code: ben.code })
  await expect(denials).toContainText('Ben')
  await expect(page.getByText('No connection')).toBeHidden()
})

test('a party comes in by one step, fields are edited, and the door role undoes its tap', async ({
  page,
  server,
}) => {
  const { api } = server
  await page.setViewportSize({ width: 1360, height: 900 })
  const { event, passes, search } = await openDesk(page, server, [
    {
      name: 'Ada King',
      tier: 'Stalls',
      order: 'A-1042',
      fields: { Seat: 'F12', Diet: 'Nut allergy', Phone: '0123' },
    },
    ...['Ben King', 'Cy King', 'Dee King'].map((name) => ({ name, order: 'A-1042', lists: ['Press'] })),
  ])
  const season = await api.post('/v1/events', { name: 'Season', timeZone: event.timeZone })
  await api.post(`/v1/events/${season.id}/passes`, { name: 'Sam Holder' })
  await api.patch(`/v1/events/${event.id}`, {
    startsAt: new Date(Date.now() - 60_000).toISOString(),
    endsAt: new Date(Date.now() + 3_600_000).toISOString(),
    alsoAdmits: [season.id],
    shownFields: { Seat: ['verdict'], Diet: ['verdict'] },
  })
  await page.reload()
  const rows = page.getByRole('list', { name: 'Guests' }).getByRole('listitem')
  await expect(page.getByText('Nobody is listed until you do')).toBeVisible()
  await search.fill('Qwxz')
  await expect(page.getByText('Nobody found')).toBeVisible()
  await search.press('Enter')
  await page.keyboard.press('Enter')
  await expect(search).toBeFocused()
  await search.fill('Sam Holdar')
  await expect(rows).toContainText('Similar name')
  await search.press('Enter')
  await expect(search).toBeFocused()
  await search.press('ArrowUp')
  await search.press('Enter')
  await expect(page.getByLabel('Full name')).toHaveValue('Sam Holdar')
  await button(page, 'Cancel').click()
  await search.press('Escape')
  await expect(rows).toHaveCount(0)

  await scan(page, passes[0].code)
  await expect(verdict(page, 'admit')).toHaveText(/F12.*Nut allergy.*1 of 4 in/s)
  const last = region(page, 'Just in: Ada King')
  await expect(last).not.toContainText('0123')
  await keepPicture(page, 'party-scan.png')
  await last.getByLabel('Ben King').check()
  await page.route('**/party-check-ins', (route) => route.fetch().then(() => route.abort()), { times: 1 })
  await button(last, 'Check in those ticked (1)').dblclick()
  await expect(last).toContainText('2 of 4 in')
  await expectAccessible(page)
  await button(last, 'Undo').click()
  await expect(last).toContainText('1 of 4 in')

  await search.fill('Ada King')
  await search.press('Enter')
  const card = region(page, 'Ada King')
  await card.getByRole('tab', { name: 'Note and details' }).click()
  await card.getByLabel('Phone').fill('')
  await card.getByLabel('Press').check()
  await button(card, 'Add a field').click()
  await page.keyboard.type('Company', { delay: 60 })
  await card.getByLabel('Its text').fill('Acme')
  await api.patch(`/v1/passes/${passes[0].id}`, { fields: { Seat: 'G1' }, lists: ['Crew'] })
  await button(card, 'Save').click()
  await expect(card.getByLabel('Seat', { exact: true })).toHaveValue('G1')
  const { fields, lists } = await api.get(`/v1/passes/${passes[0].id}`)
  expect(fields).toEqual({ Seat: 'G1', Diet: 'Nut allergy', Company: 'Acme' })
  expect(lists.sort()).toEqual(['Crew', 'Press'])
  await keepPicture(page, 'party-card.png', { fullPage: true })

  await page.setViewportSize({ width: 360, height: 760 })
  const { url } = await api.post('/v1/pairings', { name: 'North phone', role: 'door' })
  await page.goto('about:blank')
  await page.goto(`${server.url}/desk${new URL(url).hash}`)
  await expect(button(page, 'North phone')).toBeAttached()
  await search.fill('Sam Holder')
  await button(rows, 'Check in').click()
  await expect(rows).toHaveText(/Inside.*Season pass/s)
  await keepPicture(page, 'party-undo.png')
  await button(rows, 'Undo').click()
  await expect(rows).toContainText('Not arrived')
  await search.fill('Dee King')
  await search.press('Enter')
  await button(page, 'Check in all the rest (3)').click()
  await expect(region(page, 'Dee King')).toContainText('4 of 4 in')
  await keepPicture(page, 'party-phone.png', { fullPage: true })
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
})

test('a manager adds a backstage door, whose rules the desk then follows', async ({ page, server }) => {
  const event = await openSignedIn(page, server, '/admin')
  await server.api.post(`/v1/events/${event.id}/passes`, { name: 'Ada', tier: 'Crew' })
  await goTo(page, 'Events', event.name)
  await button(page, 'Edit event').click()
  await page.getByText('time zone and more').click()
  await page.getByLabel('A day ends at').fill('03:30')
  await button(page, 'Save').click()
  await goToTab(page, 'Doors')
  await button(page, 'Add a door').click()
  await page.getByLabel('Door name').fill('Stage door')
  await page.getByLabel('Crew').check()
  await page.getByLabel('A tier that is not listed').fill('Artist')
  await page.keyboard.press('Enter')
  await page.getByLabel('First entry').fill('2020-03-01T19:30')
  await button(page, 'Add weekly hours').click()
  await page.getByLabel('Closes').fill('18:00')
  await page.getByLabel('Limit entries').selectOption('day')
  await expect(page.getByText('A day ends at 03:30')).toBeVisible()
  await page.getByLabel('Entries for each guest').fill('3')
  await page.getByLabel('This is an inner door').check()
  await page.getByLabel('Area behind it').fill('Backstage')
  await page.getByLabel('Guests must check in').check()
  await page.getByLabel('Capacity').fill('20')
  const sentence =
    /Lets each Crew or Artist guest into “Backstage” up to 3 times a day, only after .* daily from 18:00 to 18:00, with at most 20 people inside\./
  await expect(page.getByRole('status').first()).toHaveText(sentence)
  await expectAccessible(page)
  await keepPicture(page, 'rules.png', { fullPage: true })
  await button(page, 'Save').click()
  const row = page.getByRole('group', { name: 'Stage door' })
  await expect(row).toContainText(sentence)

  await page.goto(`${server.url}/desk`)
  const door = page.getByLabel('Door', { exact: true })
  await expect(door).toHaveValue(event.lockId)
  await door.selectOption({ label: 'Stage door' })
  await page.reload()
  await page.getByLabel('Guest’s name').fill('Ada')
  await button(page, 'Check in').click()
  await expect(region(page, 'Ada').getByRole('alert')).toContainText('Not checked in')

  await page.goto(`${server.url}/admin/events/${event.id}/doors`)
  await button(row, 'Rules and settings').click()
  await button(page, 'Remove door').click()
  await button(page.getByRole('dialog'), 'Remove door').click()
  await expect(page.getByRole('group', { name: 'Main door' })).toContainText('Lets every guest in once.')
  await page.goto(`${server.url}/desk`)
  await expect(page.getByText('door no longer exists')).toBeVisible()
})
