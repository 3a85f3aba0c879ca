import { expect, test, VENUE } from './fixtures.ts'
import { goTo } from './support/admin.ts'
import { expectAccessible, keepPicture, openSignedIn } from './support/screens.ts'

const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click()
const card = (page, name) => page.getByRole('region', { name, exact: true })

test('a season of events is paged, searched, copied, archived and deleted, and gets a season pass', async ({
  page,
  server,
}) => {
  const { api } = server
  const dialog = page.getByRole('dialog')
  await openSignedIn(page, server, '/admin', { startsAt: '2020-03-06T20:00' })
  await expect(page.getByText('Nothing is planned')).toBeVisible()
  const club = await api.post('/v1/events', {
    name: 'Club',
    timeZone: 'Europe/Berlin',
    startsAt: '2090-01-06T22:00',
    endsAt: '2090-01-07T04:00',
  })
  await api.post(`/v1/events/${club.id}/repeats`, { until: '2090-03-24' })

  await goTo(page, 'Events')
  await expect(card(page, 'Coming up').getByRole('link')).toHaveCount(10)
  await keepPicture(page, 'events.png')
  await press(page, 'Next')
  await expect(page.getByText('11–12 of 12')).toBeVisible()
  await page.getByRole('link', { name: 'Past' }).click()
  await expect(card(page, 'Past').getByRole('link')).toHaveText([VENUE.eventName])

  await goTo(page, 'Members', 'Season passes')
  await press(page, 'New season pass')
  await dialog.getByLabel('Name').fill('Crew')
  await dialog.getByLabel('Club (12 dates)').check()
  await press(dialog, 'Save')
  await expect(page.getByRole('group', { name: 'Crew' })).toContainText('Events to come: 12')
  await keepPicture(page, 'seasons.png')

  await goTo(page, 'Events')
  await page.getByRole('searchbox').fill('club 2090-01-13')
  await expect(card(page, 'Search results').getByRole('link')).toHaveCount(1)
  await page.getByRole('link', { name: 'Club' }).click()
  await expect(page.getByText('Also admits the passes of Crew.')).toBeVisible()
  await press(page, 'Copy')
  await dialog.getByLabel('Event name').fill('Extra')
  await press(dialog, 'Make the copy')
  await expect(page.getByRole('heading', { name: 'Extra' })).toBeVisible()
  await press(page, 'Edit event')
  await dialog.getByLabel('Starts').fill('2090-01-21T23:00')
  await dialog.getByText('Season passes, time zone').click()
  await dialog.getByLabel('Crew', { exact: true }).uncheck()
  await keepPicture(page, 'form.png')
  await press(dialog, 'Save')
  await expect(page.getByText('Also admits the passes of Crew.')).toBeHidden()
  const [extra] = (await api.get('/v1/events?q=Extra')).items
  expect(extra.endsAt).toBe('2090-01-22T05:00:00+01:00')

  await press(page, 'Archive')
  await press(dialog, 'Archive')
  await expect(page.getByRole('button', { name: 'Bring back' })).toBeVisible()
  await goTo(page, 'Events')
  await page.getByRole('link', { name: 'Archived' }).click()
  await page.getByRole('link', { name: 'Extra' }).click()
  await press(page, 'Delete')
  await press(dialog, 'Delete')
  await expect(page).toHaveURL(/\/admin\/events$/)
  expect((await api.get('/v1/events?q=Extra')).items).toEqual([])
})

test('on a phone, old addresses lead to their event, and a page to its part of the manual', async ({
  page,
  server,
}) => {
  await page.setViewportSize({ width: 360, height: 720 })
  const event = await openSignedIn(page, server, '/admin/guest-lists')
  await expect(page).toHaveURL(`${server.url}/admin/events/${event.id}/guests`)
  const other = await server.api.post('/v1/events', {
    name: 'Other',
    timeZone: 'UTC',
    startsAt: '2020-01-01T20:00',
  })
  await page.goto(`${server.url}/admin/disputed-entries?event=${other.id}`)
  await expect(page).toHaveURL(`${server.url}/admin/events/${other.id}/reports`)

  await goTo(page, 'Tonight')
  await expect(page.getByRole('button', { name: 'Add guests' })).toBeVisible()
  await expectAccessible(page)
  const spill = (screen) => screen.evaluate(() => document.documentElement.scrollWidth - innerWidth)
  for (const language of ['es', 'de', 'en']) {
    await page.getByRole('banner').getByRole('combobox').selectOption(language)
    await expect(page.locator('html')).toHaveAttribute('lang', language)
    await expect(page.getByRole('listitem')).toHaveCount(4)
    await keepPicture(page, `phone-${language}.png`)
    expect((await page.getByRole('banner').boundingBox()).height).toBeLessThan(70)
    expect(await spill(page)).toBe(0)
  }

  await goTo(page, 'Settings', 'Backups')
  await keepPicture(page, 'phone-settings.png')
  const opening = page.waitForEvent('popup')
  await page.getByRole('link', { name: 'Manual' }).click()
  const manual = await opening
  await expect(manual.getByRole('heading', { name: 'Backups', exact: true })).toBeInViewport()
  expect(await spill(manual)).toBe(0)
  await manual.setViewportSize({ width: 1280, height: 800 })
  await manual.getByRole('navigation').getByRole('link', { name: 'Your first event' }).click()
  await expect(manual.getByRole('main').getByRole('img').first()).toHaveJSProperty('naturalWidth', 1280)
  await keepPicture(manual, 'manual.png')
})
