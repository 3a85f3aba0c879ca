import { readFileSync } from 'node:fs'
import { expect, test, VENUE } from './fixtures.ts'
import { goTo, goToTab } from './support/admin.ts'
import { expectAccessible, openSignedIn, scan, verdict } from './support/screens.ts'

const GUEST_LIST = `Name,Barcode,Status
Ada King,0000000000001,paid
Ben Ito,0000000000002,paid
Cy Dunn,0000000000003,paid
Dee Roy,0000000000004,paid
Eve Lam,0000000000005,paid
Flo Berg,0000000000006,refunded`

test('an evening at the door, whose numbers add up', async ({ page, server }) => {
  test.slow()
  const button = (name, within = page) => within.getByRole('button', { name, exact: true })
  const card = (name) => page.getByRole('region', { name, exact: true })
  const event = await openSignedIn(page, server, '/admin')
  const search = page.getByLabel('Guest’s name')

  async function scanned(number, decision, text) {
    await scan(page, String(number).padStart(13, '0'))
    await expect(verdict(page, decision)).toContainText(text)
  }

  async function exported(what) {
    const downloading = page.waitForEvent('download')
    await button(`Download ${what} as CSV`).click()
    const lines = readFileSync(await (await downloading).path(), 'utf8')
      .trim()
      .split(/\r?\n/)
    return lines.slice(1).map((line) => line.replaceAll('"', '').split(','))
  }

  await test.step('import the list and set the rules', async () => {
    await goTo(page, 'Events', VENUE.eventName, 'Guests')
    await page
      .getByLabel('Drop a file')
      .setInputFiles({ name: 'guests.csv', mimeType: 'text/csv', buffer: Buffer.from(GUEST_LIST) })
    await button('Import').click()
    await expect(page.getByText('New: 5')).toBeVisible()
    await goToTab(page, 'Doors')
    await button('Rules and settings').click()
    await page.getByLabel('Allow re-entry').check()
    await page.getByLabel('Capacity').fill('4')
    await button('Save').click()
    await expect(page.getByRole('group', { name: 'Main door' })).toContainText('at most 4 people')
  })

  await test.step('scans, and a walk-in by keyboard', async () => {
    await page.getByRole('link', { name: 'Desk' }).click()
    await expect(search).toBeFocused()
    await scanned(1, 'admit', 'Ada King')
    // By another scanner, since one scanner's quick repeat gets the first verdict again.
    await server.api.post(`/v1/locks/${event.lockId}/scans`, { code: '0000000000002' })
    // An Enter hard on a scan's heels counts as its suffix.
    await page.waitForTimeout(500)
    await search.fill('Wanda Walk')
    await page.getByRole('button', { name: 'New pass for' }).click()
    await expect(page.getByLabel('Tier')).toBeFocused()
    await expectAccessible(page)
    await page.keyboard.press('Shift+Enter')
    await expect(card('Wanda Walk')).toContainText('Checked in.')
    await expect(search).toBeFocused()
  })

  await test.step('a denial is fixed at the desk', async () => {
    await scanned(2, 'deny', 'Already used')
    await button('Let in anyway…', card('Turned away')).click()
    await button('Stepped out without scanning').click()
    await expect(card('Turned away')).toContainText('Nobody needs help')
    await scanned(6, 'deny', 'Code not recognised')
  })

  await test.step('exit, re-entry and a full house', async () => {
    await page.getByLabel('Scans on this screen').selectOption('out')
    await scanned(1, 'admit', 'Goodbye')
    await page.getByLabel('Scans on this screen').selectOption('in')
    await scanned(3, 'admit', 'Cy Dunn')
    await search.fill('king ada')
    await expect(page.getByText('1 guest found')).toBeVisible()
    await button('Check in', page.getByRole('list', { name: 'Guests' })).click()
    await expect(verdict(page, 'admit')).toContainText('Ada King')
    await scanned(4, 'deny', 'Full for now')
    await expectAccessible(page)
  })

  await test.step('an imported pass gets its first offer when staff ask', async () => {
    await button('Dee Roy', card('Turned away')).click()
    await page.getByRole('tab', { name: 'Pass' }).click()
    await button('Show a QR code for the guest’s phone').click()
    await expect(page.getByRole('img', { name: 'gives the guest their pass' })).toBeVisible()
  })

  await test.step('the dashboard and the exports agree', async () => {
    await page.getByRole('link', { name: 'Admin' }).click()
    await expect(card('Inside now')).toContainText('4 of 4')
    await expect(card('Arrived')).toContainText('4 of 6')
    await goTo(page, 'Events', VENUE.eventName)
    await expect(card('Denials by reason').getByRole('listitem')).toHaveCount(3)
    await goToTab(page, 'Reports')
    expect(await exported('Guests')).toHaveLength(6)
    const entries = await exported('Entries')
    const count = (...cells) => entries.filter((row) => cells.every((cell) => row.includes(cell))).length
    // Four guests, Ada's return, and Ben's override.
    expect([count('admit', 'in'), count('admit', 'out'), count('deny'), entries.length]).toEqual([
      6, 1, 3, 10,
    ])
  })
})
