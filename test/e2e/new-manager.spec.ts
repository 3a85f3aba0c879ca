import { readFileSync } from 'node:fs'
import { hasPoppler, textIn } from '../support/pdf.ts'
import { expect, test, VENUE } from './fixtures.ts'
import { goTo, goToTab } from './support/admin.ts'
import { expectAccessible, fillSetup, keepPicture } from './support/screens.ts'

const GUESTS = `Name,Email,Company
Ada Example,ada@example.com,Sample Works
Ben Example,ben@example.com,Specimen Ltd`

test('a new manager gets from an empty folder to a weekly night with two doors, a list and badges', async ({
  kiosk: { page, api },
}) => {
  const press = (name) => page.getByRole('button', { name, exact: true }).click()
  const look = (name) => keepPicture(page, `${name}.png`, { fullPage: true })

  await test.step('set-up leads to Tonight', async () => {
    await page.getByLabel('Starts').fill('2090-01-06T22:00')
    await page.getByLabel('Place').fill('The Cellar')
    await look('setup')
    await fillSetup(page)
    await press('Skip this')
    await expect(page.getByText(/Jan 6, 2090.*The Cellar/)).toBeVisible()
    await expect(page.getByText('To do: 4')).toBeVisible()
    await expect(page.getByRole('region', { name: 'Inside now' })).toBeVisible()
    await look('tonight')
  })

  await test.step('guests, and a promoter’s list', async () => {
    await press('Add guests')
    await expect(page.getByText('No lists yet')).toBeVisible()
    await look('no-guests')
    await page
      .getByLabel('Drop a file')
      .setInputFiles({ name: 'guests.csv', mimeType: 'text/csv', buffer: Buffer.from(GUESTS) })
    await press('Import')
    await expect(page.getByRole('region', { name: 'Guests', exact: true })).toContainText('Sample Works')
    await press('New list')
    await page.getByLabel('List name').fill('DJ Example')
    await page.getByLabel('Quota').fill('20')
    await page.getByLabel('Cut-off').fill('2090-01-06T23:00')
    await press('Add list')
    await expect(page.getByRole('group', { name: 'DJ Example' })).toContainText('0 of 20')
    await look('guests')
  })

  await test.step('a capacity, and a door for the list', async () => {
    await goTo(page, 'Tonight')
    await expect(page.getByText('Tickets not yet sent: 2')).toBeVisible()
    await press('Set a capacity')
    await expect(page.getByLabel('Capacity')).toBeFocused()
    await page.getByLabel('Capacity').fill('300')
    await look('door')
    await press('Save')
    await press('Add a door')
    await page.getByLabel('Door name').fill('Guest list')
    await page.getByLabel('DJ Example').check()
    await press('Save')
    await expect(page.getByRole('group', { name: 'Guest list' })).toContainText('on the list “DJ Example”')
    await look('doors')
  })

  await test.step('badges with a company', async () => {
    await goToTab(page, 'Tickets')
    await page.getByRole('checkbox', { name: 'Company' }).check()
    await expect(page.getByText('Saved', { exact: true })).toBeVisible()
    await page.getByLabel('What to print').selectOption('badges')
    const downloading = page.waitForEvent('download')
    await press('Download PDF')
    const pdf = readFileSync(await (await downloading).path())
    if (hasPoppler) expect(textIn(pdf)).toContain('Sample Works')
    await look('tickets')
  })

  await test.step('every week', async () => {
    await goToTab(page, 'Overview')
    await press('Repeat weekly')
    await page.getByLabel('Last date').fill('2090-01-27')
    await keepPicture(page, 'repeat.png')
    await press('Add the dates')
    await expect(page.getByText('Further dates: 3.')).toBeVisible()
    await expectAccessible(page)
    await look('overview')
  })

  const { items: nights } = await api.get('/v1/events?when=upcoming')
  expect(nights.map(({ name }) => name)).toEqual(Array(4).fill(VENUE.eventName))
  const last = `/v1/events/${nights[3].id}`
  expect(nights[3]).toMatchObject({ place: 'The Cellar', shownFields: { Company: ['badge'] } })
  expect((await api.get(`${last}/locks`)).items).toMatchObject([
    { name: 'Main door', rules: { capacity: 300 } },
    { name: 'Guest list', rules: { lists: ['DJ Example'] } },
  ])
  expect((await api.get(`${last}/lists`)).items).toMatchObject([
    { name: 'DJ Example', quota: 20, until: expect.stringContaining('2090-01-27T23:00') },
  ])
})
